import type { Payload } from 'payload'

import { randomUUID } from 'node:crypto'
import { APIError } from 'payload'

import { Scope } from './Scope.js'
import { stateOf } from './state.js'

export type OpenScope = {
  commit: () => Promise<void>
  /** What the adapter knows it by, whether or not there is a transaction. */
  id: number | string
  rollBack: () => Promise<void>
  scope: Scope
}

/** Payload ends the whole transaction when a nested call fails, even if its error is caught. */
export function assertNotRolledBack(scope?: Scope): void {
  if (scope?.state !== 'rolled back') return
  throw new APIError(
    'The booking change was rolled back, because a Payload call that shared its `req` failed in a hook. Pass `disableErrors`, or leave `req` out of calls that may fail.',
  )
}

export async function openScope(payload: Payload): Promise<OpenScope> {
  const { db } = payload
  const transactionID = (await db.beginTransaction()) ?? undefined
  const id = transactionID ?? randomUUID()
  const scope = new Scope(payload, transactionID)
  stateOf(db).scopes.set(id, scope)
  return {
    async commit() {
      assertNotRolledBack(scope)
      await db.commitTransaction(id)
    },
    id,
    rollBack: () => db.rollbackTransaction(id),
    scope,
  }
}
