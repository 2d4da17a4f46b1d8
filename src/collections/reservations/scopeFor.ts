import type { Scope } from '../../store/transactions/Scope.js'
import type { ScopedRequest } from '../../store/transactions/scopeOf.js'
import type { Call } from './Call.js'

import { assertNotRolledBack, openScope } from '../../store/transactions/openScope.js'
import { SCOPE, scopeOf } from '../../store/transactions/scopeOf.js'

/** The scope that the call writes in. Where its request has none, the call opens its own. */
export async function scopeFor(req: ScopedRequest, call: Call): Promise<Scope> {
  call.deadline.assertNotPassed()
  assertNotRolledBack(call.joined)
  const current = await scopeOf(req)
  if (current) return current

  const { scope } = await (call.opened ??= openScope(req.payload).then((open) => {
    open.scope.deadline = call.deadline
    open.scope.onEnd(() => call.deadline.clear())
    return open
  }))
  assertNotRolledBack(scope)
  // Payload rolls back by this id when the operation fails, with or without a real transaction.
  req.transactionID = scope.id
  // A request that others share must not keep the scope once this call is over.
  if (SCOPE in req) req[SCOPE] = scope
  return scope
}
