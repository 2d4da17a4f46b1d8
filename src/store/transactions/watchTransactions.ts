import type { BaseDatabaseAdapter } from 'payload'

import { stateOf } from './state.js'

/** Ends a scope with its transaction. Transactions that touch no booking pass straight through. */
export function watchTransactions(db: BaseDatabaseAdapter): void {
  const commit = db.commitTransaction.bind(db)
  const rollBack = db.rollbackTransaction.bind(db)
  const { scopes } = stateOf(db)

  async function abort(id: number | string): Promise<void> {
    const scope = scopes.get(id)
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
      if (scope.transactionID) await scope.confirmLocks()
      scope.state = 'committed'
      await commit(id)
      await scope.confirmStored()
      scopes.delete(id)
      await scope.release()
    } catch (error) {
      await abort(id)
      throw error
    } finally {
      leave?.()
    }
  }
}
