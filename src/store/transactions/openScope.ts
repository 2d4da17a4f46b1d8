import type { BaseDatabaseAdapter, Payload } from 'payload'

import { randomUUID } from 'node:crypto'
import { APIError } from 'payload'

import { dialectOf } from '../database/dialect.js'
import { dropConnectionOf } from '../postgres/connections.js'
import { pinToPrimary } from '../postgres/replicas.js'
import { Scope } from './Scope.js'
import { stateOf } from './state.js'

export type OpenScope = {
  /** Rolls back work that may still be running. */
  abandon: () => Promise<void>
  commit: () => Promise<void>
  rollBack: (cause?: unknown) => Promise<void>
  scope: Scope
}

/** Payload ends the whole transaction when a nested call fails, even if its error is caught. */
export function assertNotRolledBack(scope?: Scope): void {
  if (scope?.state !== 'rolled back') return
  scope.deadline?.assertNotPassed()
  throw new APIError(
    'The booking change was rolled back, because a Payload call that shared its `req` failed in a hook. Pass `disableErrors`, or leave `req` out of calls that may fail.',
  )
}

/** On Postgres the connection goes too, or a statement that is still to come could use it. */
export async function abandonScope(db: BaseDatabaseAdapter, { id }: Scope): Promise<void> {
  if (dialectOf(db) === 'postgres') dropConnectionOf(db, id)
  await db.rollbackTransaction(id)
}

export async function openScope(payload: Payload): Promise<OpenScope> {
  const { db } = payload
  const transactionID = (await db.beginTransaction()) ?? null
  const id = transactionID ?? randomUUID()
  const scope = new Scope(payload, { id, isTransaction: transactionID !== null })
  stateOf(db).scopes.set(id, scope)
  if (transactionID === null) pinToPrimary(db, id)
  return {
    abandon: () => abandonScope(db, scope),
    async commit() {
      assertNotRolledBack(scope)
      await db.commitTransaction(id)
    },
    rollBack: () => db.rollbackTransaction(id),
    scope,
  }
}
