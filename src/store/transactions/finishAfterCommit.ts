import type { BaseDatabaseAdapter } from 'payload'

import { stateOf } from './state.js'

/** Runs a scope's `onCommit` steps once its transaction has given up its place in the queue. */
export function finishAfterCommit(db: BaseDatabaseAdapter): void {
  const commit = db.commitTransaction.bind(db)
  db.commitTransaction = async (pending) => {
    const id = await pending
    const scope = stateOf(db).scopes.get(id)
    await commit(id)
    await scope?.finish()
  }
}
