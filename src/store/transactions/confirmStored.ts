import type { BaseDatabaseAdapter } from 'payload'

import { setTimeout as sleep } from 'node:timers/promises'

import type { SqlRow } from '../database/sql.js'
import type { Proof, Scope } from './Scope.js'

import { dialectOf } from '../database/dialect.js'
import { literal, runSql, tableOf } from '../database/sql.js'
import { DatabaseBusy, isTransient } from './DatabaseBusy.js'
import { PATIENCE } from './Gate.js'

const timeOf = (value: unknown): number => new Date(value as Date | string).getTime()

/** Whatever failed the commit may have killed other connections too. */
async function readBack(db: BaseDatabaseAdapter, { collection, id }: Proof): Promise<SqlRow[]> {
  const statement = `select created_at, updated_at from ${tableOf(db, collection)} where id = ${literal(id)}`
  for (const giveUpAt = performance.now() + PATIENCE; ; await sleep(50)) {
    try {
      return await runSql(db, statement)
    } catch (error) {
      if (isTransient(error) && performance.now() < giveUpAt) continue
      // With no cause, so that nothing takes it for a write that is safe to make again.
      throw new Error('The database was lost at the commit. The change may have been saved.')
    }
  }
}

/** Payload's SQL adapters swallow a failed COMMIT, so the last row written is read back. */
export async function confirmStored(db: BaseDatabaseAdapter, scope: Scope): Promise<void> {
  const { proof, transactionID } = scope
  if (!proof || !transactionID || dialectOf(db) === 'mongodb') return
  const [row] = await readBack(db, proof)
  // SQLite gives a lost row's id to the next one.
  const isOurs = row && timeOf(row.created_at) === timeOf(proof.createdAt)
  if (!isOurs || timeOf(row.updated_at) < timeOf(proof.updatedAt)) throw new DatabaseBusy()
}
