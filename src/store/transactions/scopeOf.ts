import type { PayloadRequest } from 'payload'

import { getDataLoader } from 'payload'

import { isolate } from '../../options/isolate.js'
import { Scope } from './Scope.js'
import { stateOf } from './state.js'

export const SCOPE = Symbol.for('payload-plugin-reserve.scope')

export type ScopedRequest = PayloadRequest & { [SCOPE]?: Scope }

/** The scope that the request writes in, if it has one or an open transaction. */
export async function scopeOf(req: ScopedRequest): Promise<Scope | undefined> {
  const { db } = req.payload
  const { scopes } = stateOf(db)
  const id = await req.transactionID
  if (id && !scopes.has(id) && db.sessions?.[id]) {
    scopes.set(id, new Scope(req.payload, { id, isTransaction: true }))
  }
  const scope = (id ? scopes.get(id) : undefined) ?? req[SCOPE]
  return scope?.state === 'committed' ? undefined : scope
}

/** The same request, outside its transaction or in another scope. */
export function detach(req: PayloadRequest, scope?: Scope): PayloadRequest {
  const keys: (keyof ScopedRequest)[] = [SCOPE, 'payloadDataLoader', 'transactionID']
  const detached = isolate<ScopedRequest>(req, ...keys)
  detached[SCOPE] = scope
  detached.transactionID = scope && req.payload.db.sessions?.[scope.id] ? scope.id : undefined
  // A data loader writes the transaction id to the request that it was made for.
  detached.payloadDataLoader = getDataLoader(detached)
  return detached
}
