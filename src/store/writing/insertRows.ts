import type { BaseDatabaseAdapter, PayloadRequest } from 'payload'

import type { SqlRow } from '../database/sql.js'

import { runBound, tableNameOf, tableOf } from '../database/sql.js'

/** What the plugin uses of a Drizzle column. */
type Column = {
  defaultFn?: unknown
  mapFromDriverValue: (value: unknown) => unknown
  mapToDriverValue: (value: unknown) => unknown
  name: string
  onUpdateFn?: unknown
}

type Adapter = {
  limitedBoundParameters?: boolean
  tables: Record<string, Record<symbol, Record<string, Column> | undefined>>
}

const COLUMNS = Symbol.for('drizzle:Columns')

const isExpression = (value: unknown): boolean =>
  typeof value === 'object' && value !== null && 'getSQL' in value

const listOf = (columns: [string, Column][]): string =>
  columns.map(([, { name }]) => `"${name}"`).join()

/**
 * The adapter's `insert`, which takes longer to build its statement than the database takes to run
 * it. Returns nothing, and writes nothing, unless the rows have plain values for the same columns.
 */
export async function insertRows(
  db: BaseDatabaseAdapter,
  slug: string,
  rows: SqlRow[],
  transactionID: PayloadRequest['transactionID'],
): Promise<SqlRow[] | undefined> {
  const { limitedBoundParameters, tables } = db as unknown as Adapter
  const all = Object.entries(tables[tableNameOf(db, slug)]?.[COLUMNS] ?? {})
  const given = all.filter(
    ([key, { defaultFn, onUpdateFn }]) =>
      defaultFn ?? onUpdateFn ?? rows.some((row) => row[key] !== undefined),
  )
  const isPlain = rows.every((row) =>
    given.every(([key]) => row[key] !== undefined && !isExpression(row[key])),
  )
  if (limitedBoundParameters || given.length === 0 || !isPlain) return undefined

  const stored = await runBound(
    db,
    (bind) => {
      const lists = rows.map((row) =>
        given.map(([key, column]) =>
          bind(row[key] === null ? null : column.mapToDriverValue(row[key])),
        ),
      )
      return `insert into ${tableOf(db, slug)} (${listOf(given)}) values (${lists.join('),(')}) returning ${listOf(all)}`
    },
    transactionID,
  )
  return stored.map((row) =>
    Object.fromEntries(
      all.map(([key, column]) => {
        const value = row[column.name]
        return [key, value === null ? null : column.mapFromDriverValue(value)]
      }),
    ),
  )
}
