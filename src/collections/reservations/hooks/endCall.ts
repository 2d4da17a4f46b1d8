import type { CollectionAfterOperationHook } from 'payload'

import { assertNotRolledBack } from '../../../store/transactions/openScope.js'
import { callOf } from '../Call.js'

const WRITES = ['create', 'restoreVersion', 'update', 'updateByID']

/** A write that a hook's swallowed error has rolled back must not be answered with success. */
export const endCall: CollectionAfterOperationHook = async ({ operation, req, result }) => {
  const call = WRITES.includes(operation) ? callOf(req) : undefined
  assertNotRolledBack(call?.joined)
  if (call?.opened) {
    await (await call.opened).commit()
    delete req.transactionID
  }
  return result
}
