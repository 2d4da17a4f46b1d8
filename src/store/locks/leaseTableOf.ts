import type { Payload } from 'payload'

import { optionsOf } from '../../options/optionsOf.js'
import { dialectOf } from '../database/dialect.js'
import { modelOf } from '../database/mongo.js'
import { literal, runSql, tableOf } from '../database/sql.js'

/** Each step is one atomic statement outside any transaction, and says whether it took effect. */
export type LeaseTable = {
  insert: (key: string, token: string) => Promise<boolean>
  read: (key: string) => Promise<unknown>
  remove: (key: string, token: string) => Promise<unknown>
  swap: (key: string, from: string, to: string) => Promise<boolean>
}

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
    remove: (_id, token) => collection.deleteOne({ _id, token }),
    swap: async (_id, from, token) =>
      (await collection.updateOne({ _id, token: from }, { $set: { token } })).matchedCount === 1,
  }
}

function sqlTable({ db }: Payload, slug: string): LeaseTable {
  const table = tableOf(db, slug)
  const changes = async (statement: string): Promise<boolean> =>
    (await runSql(db, `${statement} returning id`)).length === 1
  const held = (key: string, token: string): string =>
    `id = ${literal(key)} and token = ${literal(token)}`
  return {
    insert: (key, token) =>
      changes(
        `insert into ${table} (id, token) values (${literal(key)}, ${literal(token)}) on conflict do nothing`,
      ),
    read: async (key) =>
      (await runSql(db, `select token from ${table} where id = ${literal(key)}`))[0]?.token,
    remove: (key, token) => changes(`delete from ${table} where ${held(key, token)}`),
    swap: (key, from, to) =>
      changes(`update ${table} set token = ${literal(to)} where ${held(key, from)}`),
  }
}

export function leaseTableOf(payload: Payload): LeaseTable {
  const slug = optionsOf({ payload }).slugs.locks
  return dialectOf(payload.db) === 'mongodb' ? mongoTable(payload, slug) : sqlTable(payload, slug)
}
