import type { Payload } from 'payload'

import { randomUUID } from 'node:crypto'
import { ValidationError } from 'payload'

import type { OpenScope } from './openScope.js'

import { dialectOf } from '../database/dialect.js'
import { runCommand } from '../database/sql.js'
import { DatabaseBusy } from './DatabaseBusy.js'
import { assertNotRolledBack } from './openScope.js'
import { Scope } from './Scope.js'
import { stateOf } from './state.js'

/**
 * A scope within the caller's, which can fail and leave that one usable. It has an id of its own
 * for the same session, so that Payload, which rolls back by id, does not reach the outer one.
 */
export async function openInnerScope(payload: Payload, outer: Scope): Promise<OpenScope> {
  const { db } = payload
  const leave = await outer.nesting.enter()
  if (!leave) throw new DatabaseBusy()

  const id = randomUUID()
  const scope = new Scope(payload, { id, isTransaction: Boolean(outer.transactionID), outer })
  const hasSavepoint = Boolean(outer.transactionID) && dialectOf(db) !== 'mongodb'
  const atSavepoint = async (command: string): Promise<void> => {
    if (!hasSavepoint || !outer.isOpen) return
    await runCommand(db, `${command} reserve_${id.slice(0, 8)}`, outer.id)
  }
  const leasesBefore = new Set(scope.leases.keys())
  scope.onEnd(() => {
    stateOf(db).scopes.delete(id)
    delete db.sessions?.[id]
    leave()
  })

  async function takeBack(cause: unknown): Promise<void> {
    const doom = (): void =>
      void (outer.doomedBy = new Error(
        'The transaction was rolled back, since a booking change failed in it after it had written.',
        { cause },
      ))
    scope.state = 'rolled back'
    delete db.sessions?.[id]
    if (outer.transactionID && scope.writes.running > 0) doom()
    else if (outer.transactionID && !hasSavepoint && scope.proof) doom()
    // After a plain refusal there is nothing to take back, and the caller may be writing meanwhile.
    else if (scope.writes.begun > 0 || !(cause instanceof ValidationError)) {
      await atSavepoint('rollback to savepoint').catch(doom)
    }
    if (!outer.doomedBy) await scope.release(leasesBefore)
    await scope.rollBack()
  }

  try {
    assertNotRolledBack(outer)
    await atSavepoint('savepoint')
  } catch (error) {
    await scope.rollBack()
    throw error
  }
  stateOf(db).scopes.set(id, scope)
  const session = db.sessions?.[outer.id]
  if (session) db.sessions![id] = session

  let takingBack: Promise<void> | undefined
  const rollBack = (cause?: unknown): Promise<void> => (takingBack ??= takeBack(cause))
  return {
    abandon: rollBack,
    async commit() {
      for (const each of [scope, outer]) assertNotRolledBack(each)
      await atSavepoint('release savepoint')
      scope.mergeInto(outer)
      await scope.end()
    },
    rollBack,
    scope,
  }
}
