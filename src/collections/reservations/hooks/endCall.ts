import type { CollectionAfterOperationHook } from 'payload'

import { assertNotRolledBack } from '../../../store/transactions/openScope.js'
import { callOf } from '../Call.js'

const WRITES = ['create', 'delete', 'deleteByID', 'restoreVersion', 'update', 'updateByID']

/** A write that has been rolled back, by a swallowed error or by the clock, must not be answered with success. */
export const endCall: CollectionAfterOperationHook = async ({ operation, req, result }) => {
  const call = WRITES.includes(operation) ? callOf(req) : undefined
  if (!call) return result
  if (call.deadline !== call.joined?.deadline) call.deadline.clear()
  call.deadline.assertNotPassed()
  assertNotRolledBack(call.joined)
  if (call.opened) {
    await (await call.opened).commit()
    delete req.transactionID
  }
  return result
}
