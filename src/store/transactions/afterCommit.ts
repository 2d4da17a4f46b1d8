import type { PayloadRequest } from 'payload'

import { scopeOf } from './scopeOf.js'

/** Runs the step once the request's writes stand, which outside a transaction is now. */
export async function afterCommit(req: PayloadRequest, step: () => unknown): Promise<void> {
  const scope = await scopeOf(req)
  if (scope) scope.onCommit(step)
  else await step()
}
