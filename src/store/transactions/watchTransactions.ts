import type { BaseDatabaseAdapter } from 'payload'

import { dialectOf } from '../database/dialect.js'
import { listenForCommit } from '../postgres/connections.js'
import { confirmStored } from './confirmStored.js'
import { stateOf } from './state.js'

/** Ends a scope with its transaction. Transactions that touch no booking pass straight through. */
export function watchTransactions(db: BaseDatabaseAdapter): void {
  const commit = db.commitTransaction.bind(db)
  const rollBack = db.rollbackTransaction.bind(db)
  const { scopes } = stateOf(db)

  async function abort(id: number | string): Promise<void> {
    const scope = scopes.get(id)
    // Payload asks for this when a call fails. An inner scope is rolled back by whoever opened it.
    if (scope?.outer) return void (scope.state = 'rolled back')
    try {
      await rollBack(id)
    } finally {
      scopes.delete(id)
      await scope?.rollBack()
    }
  }

  db.rollbackTransaction = async (id) => abort(await id)

  db.commitTransaction = async (pending) => {
    const id = await pending
    const scope = scopes.get(id)
    if (!scope) return commit(id)

    // Another write that shares the request may be between its check and its statement.
    const leave = await scope.turn.enter()
    try {
      if (scope.doomedBy) throw scope.doomedBy
      if (scope.transactionID) await scope.confirmLocks()
      scope.state = 'committed'
      const wasHeard = dialectOf(db) === 'postgres' ? listenForCommit(db, id) : undefined
      await commit(id)
      if (!wasHeard?.()) await confirmStored(db, scope)
      scopes.delete(id)
      await scope.end()
    } catch (error) {
      await abort(id)
      throw error
    } finally {
      leave?.()
    }
  }
}
