import type { CollectionSlug, PayloadRequest } from 'payload'

import { setImmediate } from 'node:timers/promises'

import type { MeetingTask } from '../../pacing/inStep.js'
import type { Save } from '../database/aroundWrites.js'
import type { SqlRow } from '../database/sql.js'

import { inStep } from '../../pacing/inStep.js'
import { connectionOf, runCommand, sqlAdapterOf, tableNameOf } from '../database/sql.js'
import { withParts } from '../database/withParts.js'
import { insertRows } from './insertRows.js'

type Insert = {
  db: unknown
  onConflictDoUpdate?: unknown
  tableName: string
  values: SqlRow | SqlRow[]
}
type Finder = { findFirst: (query: { with?: object }) => Promise<SqlRow | undefined> | SqlRow }

/** The adapter's own parts that a create goes through. */
type Inserting = { insert: (args: Insert) => Promise<SqlRow[]> }

/** New rows go into one statement. One that has nothing in other tables is not read back. */
async function saveRows<Row>(
  req: PayloadRequest,
  slug: CollectionSlug,
  saves: Save<Row>[],
): Promise<Row[]> {
  const { db } = req.payload
  const adapter = db as unknown as Inserting
  const table = tableNameOf(db, slug)
  const [connection, id] = [await connectionOf(db, req.transactionID), await req.transactionID]
  const { query } = connection as unknown as { query: Record<string, Finder> }

  const toTask =
    (save: Save<Row>): MeetingTask<SqlRow, SqlRow, Row> =>
    (meet) => {
      let whole: SqlRow | undefined
      async function insert(args: Insert): Promise<SqlRow[]> {
        const isNewRow = args.tableName === table && !args.onConflictDoUpdate
        whole = isNewRow ? await meet(args.values as SqlRow) : undefined
        return whole ? [whole] : adapter.insert(args)
      }
      const findFirst: Finder['findFirst'] = (args) =>
        whole
          ? {
              ...whole,
              ...Object.fromEntries(Object.keys(args.with ?? {}).map((name) => [name, []])),
            }
          : query[table]!.findFirst(args)
      const drizzle = withParts(connection, { query: withParts(query, { [table]: { findFirst } }) })
      return save(
        withParts(db, {
          drizzle,
          insert,
          primaryDrizzle: undefined,
          sessions: { [id ?? '']: { db: drizzle } },
        }),
      )
    }
  return inStep(
    saves.map(toTask),
    async (values) =>
      (await insertRows(db, slug, values, id)) ??
      adapter.insert({ db: connection, tableName: table, values }),
  )
}

/**
 * SQLite's file has transactions even where Payload uses none. Its driver never waits, so work
 * that begins a turn of the event loop has the shared connection to itself until it is done.
 */
async function inOneCommit<T>(
  { payload: { db } }: PayloadRequest,
  work: () => Promise<T>,
): Promise<T> {
  await setImmediate()
  await runCommand(db, 'savepoint reserve_all', undefined)
  // What a failure leaves is taken back by the caller, as on any database without transactions.
  return work().finally(() =>
    runCommand(db, 'release reserve_all', undefined).catch(async (error: unknown) => {
      await runCommand(db, 'rollback', undefined).catch(() => undefined)
      throw error
    }),
  )
}

export function saveInSql<Row>(
  req: PayloadRequest,
  slug: CollectionSlug,
  saves: Save<Row>[],
): Promise<Row[]> {
  const { clientConfig, transactionOptions } = sqlAdapterOf(req.payload.db)
  const work = (): Promise<Row[]> => saveRows(req, slug, saves)
  const isLoose = saves.length > 1 && !transactionOptions && clientConfig?.url?.startsWith('file:')
  return isLoose ? inOneCommit(req, work) : work()
}
