import type { PayloadRequest } from 'payload'

import type { Account, Calendar } from '../accounts/rows.js'
import type { Target } from './Target.js'

import { SECOND } from '../../engine/time/units.js'
import { waitAWhile } from '../../events/inBackground.js'
import { optionsOf } from '../../options/optionsOf.js'
import { deleteRows } from '../../store/writing/writeRows.js'
import { findCalendars, fromNow, updateAccount } from '../accounts/rows.js'
import { syncIf } from '../accounts/syncAccount.js'
import { withAccount } from '../accounts/withAccount.js'
import { withClient } from '../accounts/withClient.js'
import { accountNamed } from './Target.js'

/** How long the answer waits for the provider. The job does what is left. */
const WAIT = 15 * SECOND

const deleteBlocks = (req: PayloadRequest, { id }: Calendar): Promise<void> =>
  deleteRows(req, optionsOf(req).slugs.blocks, { calendar: { equals: id } })

/** Stops reading one calendar. The next sync takes upcoming bookings out of it. */
export async function dropCalendar(
  req: PayloadRequest,
  account: Account,
  calendar: Calendar,
  signal: AbortSignal,
): Promise<void> {
  await deleteBlocks(req, calendar)
  await deleteRows(req, optionsOf(req).slugs.calendars, { id: { equals: calendar.id } })
  const { channel } = calendar
  // A channel that will not stop runs out by itself.
  if (channel) {
    await withClient(req, account, signal, async ({ client }) => client.unwatch?.(channel)).catch(
      () => undefined,
    )
  }
}

/** By a primary calendar's id it removes the whole connection; by another's, only that calendar. */
export async function disconnect(target: Target, given: unknown): Promise<{ id: string }> {
  const { req } = target
  const { id } = accountNamed(target, given)

  await withAccount(req, id, async (account, signal) => {
    const calendars = await findCalendars(req, { account: { equals: id } })
    const only = calendars.find((calendar) => calendar.id === given && given !== id)
    if (only) await dropCalendar(req, account, only, signal)
    if (given === id) for (const calendar of calendars) await deleteBlocks(req, calendar)
    const closing = {
      closedAt: fromNow(),
      consent: null,
      state: 'closing',
      stateKey: null,
    } as const
    await updateAccount(req, id, { ...(given === id && closing), dueAt: fromNow() })
  })
  await waitAWhile(WAIT, syncIf(req, id))
  return { id: String(given) }
}
