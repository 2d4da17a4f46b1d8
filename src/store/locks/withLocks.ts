import type { PayloadRequest } from 'payload'

import type { Scope } from '../transactions/Scope.js'

import { DatabaseBusy, isTransient } from '../transactions/DatabaseBusy.js'
import { lock } from './lock.js'

/**
 * Checks and writes while nobody else holds any of the keys. In a transaction the locks stay until
 * it ends. Without one the write shows at once, so they are given up at once.
 */
export async function withLocks<T>(
  req: PayloadRequest,
  scope: Scope,
  keys: string[],
  { check, write }: { check: () => Promise<void>; write: () => Promise<T> },
): Promise<T> {
  const leave = await scope.turn.enter()
  if (!leave) throw new DatabaseBusy()
  const heldBefore = new Set(scope.leases.keys())
  try {
    await lock(req, scope, keys)
    await check()
    await scope.confirmLocks()
    return await write()
  } catch (error) {
    throw isTransient(error) ? new DatabaseBusy(error) : error
  } finally {
    if (!scope.transactionID) await scope.release(heldBefore)
    leave()
  }
}
