import type { PayloadRequest } from 'payload'

import { SECOND, WEEK } from '../../engine/time/units.js'
import { inParallel } from '../../events/inParallel.js'
import { optionsOf } from '../../options/optionsOf.js'
import { deleteRows } from '../../store/writing/writeRows.js'
import { findAccounts, fromNow } from './rows.js'
import { syncIf } from './syncAccount.js'

const AT_ONCE = 4
/** After this it starts nothing new. Those that have waited longest go first the next time. */
const TIME_LIMIT = 30 * SECOND

/** Syncs each account that is due, and forgets connections that nobody ever consented to. */
export async function runCalendarsJob(req: PayloadRequest): Promise<void> {
  const stopAt = performance.now() + TIME_LIMIT
  const due = await findAccounts(req, {
    dueAt: { less_than_equal: fromNow() },
    state: { in: ['connected', 'closing'] },
  })
  due.sort((a, b) => a.dueAt!.localeCompare(b.dueAt!))
  await inParallel(due, AT_ONCE, async ({ id }) => performance.now() < stopAt && syncIf(req, id))

  await deleteRows(req, optionsOf(req).slugs.calendarAccounts, {
    state: { equals: 'pending' },
    updatedAt: { less_than: fromNow(-WEEK) },
  })
}
