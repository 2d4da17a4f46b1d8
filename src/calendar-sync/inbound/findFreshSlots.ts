import type { PayloadRequest } from 'payload'

import type { Session } from '../../booking/Session.js'
import type { SlotsAnswer } from '../../booking/slots/toAnswer.js'
import type { Id } from '../../engine/types.js'

import { findSlots } from '../../booking/slots/findSlots.js'
import { SECOND } from '../../engine/time/units.js'
import { inParallel } from '../../events/inParallel.js'
import { withTimeout } from '../../events/withTimeout.js'
import { optionsOf } from '../../options/optionsOf.js'
import { findAccounts } from '../accounts/rows.js'
import { syncIf } from '../syncAccount.js'

/** Anyone can ask for this, so it syncs an account only so often, and waits only so long. */
const THROTTLE = 30 * SECOND
const WAIT = 3 * SECOND

async function refresh(req: PayloadRequest, resources: Id[]): Promise<void> {
  if (!optionsOf(req).calendarSync) return
  const accounts = await findAccounts(req, {
    resource: { in: resources },
    state: { equals: 'connected' },
  })
  // One that is failing keeps to its back-off.
  const ids = accounts.filter(({ failures }) => failures === 0).map(({ id }) => id)
  await withTimeout(WAIT, () =>
    inParallel(ids, 8, (id) => syncIf(req, id, { olderThan: THROTTLE })),
  ).catch(() => undefined)
}

/** `findSlots`, which with `syncExternal` reads the resources' calendars first. */
export const findFreshSlots = (session: Session, input: unknown): Promise<SlotsAnswer> =>
  findSlots(session, input, refresh)
