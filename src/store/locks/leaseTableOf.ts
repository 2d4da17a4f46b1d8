import type { Payload } from 'payload'

import type { LeaseTable } from './Lease.js'

import { optionsOf } from '../../options/optionsOf.js'
import { perTurn } from '../../pacing/perTurn.js'
import { dialectOf } from '../database/dialect.js'
import { modelOf } from '../database/mongo.js'
import { literal, literals, runSql, tableOf } from '../database/sql.js'
import { stateOf } from '../transactions/state.js'

const DUPLICATE_KEY = 11000

function mongoTable({ db }: Payload, slug: string): LeaseTable {
  const { collection } = modelOf(db, slug)
  return {
    insert: (_id, token) =>
      collection.insertOne({ _id, token }).then(
        () => true,
        (error: Error & { code?: number }) => error.code !== DUPLICATE_KEY && Promise.reject(error),
      ),
    read: async (_id) => (await collection.findOne({ _id }, { readPreference: 'primary' }))?.token,
    // If a failover loses this, the lease is taken for abandoned a few seconds later.
    remove: (_id, token) => collection.deleteOne({ _id, token }, { writeConcern: { w: 1 } }),
    swap: async (_id, from, token) =>
      (await collection.updateOne({ _id, token: from }, { $set: { token } })).matchedCount === 1,
  }
}

type Held = [key: string, token: string]

/** On SQLite each statement waits for the disk, so callers that come at once share one. */
function sqlTable({ db }: Payload, slug: string): LeaseTable {
  const table = tableOf(db, slug)
  const changed = async (statement: string): Promise<unknown[]> =>
    (await runSql(db, `${statement} returning id`)).map(({ id }) => id)
  const held = ([key, token]: Held): string =>
    `(id = ${literal(key)} and token = ${literal(token)})`
  // Statements of several rows could deadlock on Postgres.
  const together = (statementOf: (all: Held[]) => string): ((one: Held) => Promise<unknown[]>) =>
    dialectOf(db) === 'sqlite'
      ? perTurn(50, (all: Held[]) => changed(statementOf(all)))
      : (one) => changed(statementOf([one]))

  const insert = together(
    (all) =>
      `insert into ${table} (id, token) values ${all.map(literals).join()} on conflict do nothing`,
  )
  const remove = together((all) => `delete from ${table} where ${all.map(held).join(' or ')}`)
  return {
    insert: async (key, token) => (await insert([key, token])).includes(key),
    read: async (key) =>
      (await runSql(db, `select token from ${table} where id = ${literal(key)}`))[0]?.token,
    remove: (key, token) => remove([key, token]),
    swap: async (key, from, to) =>
      (await changed(`update ${table} set token = ${literal(to)} where ${held([key, from])}`))
        .length === 1,
  }
}

/** A process asks for each key through one caller at a time. */
export function leaseTableOf(payload: Payload): LeaseTable {
  const slug = optionsOf({ payload }).slugs.locks
  return dialectOf(payload.db) === 'mongodb'
    ? mongoTable(payload, slug)
    : (stateOf(payload.db).leaseTable ??= sqlTable(payload, slug))
}
