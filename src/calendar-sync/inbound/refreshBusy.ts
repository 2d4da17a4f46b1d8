import type { PayloadRequest } from 'payload'

import type { Id } from '../../engine/types.js'

import { SECOND } from '../../engine/time/units.js'
import { waitAWhile } from '../../events/inBackground.js'
import { inParallel } from '../../events/inParallel.js'
import { findAccounts } from '../accounts/rows.js'
import { syncIf } from '../accounts/syncAccount.js'

/** Anyone can ask for this, so it syncs an account only so often, and waits only so long. */
const THROTTLE = 30 * SECOND
const WAIT = 3 * SECOND

export async function refreshBusy(req: PayloadRequest, resources: Id[]): Promise<void> {
  const accounts = await findAccounts(req, {
    resource: { in: resources },
    state: { equals: 'connected' },
  })
  // One that is failing keeps to its back-off.
  const ids = accounts.filter(({ failures }) => failures === 0).map(({ id }) => id)
  const syncs = inParallel(ids, 8, (id) => syncIf(req, id, { olderThan: THROTTLE }))
  await waitAWhile(WAIT, syncs)
}
