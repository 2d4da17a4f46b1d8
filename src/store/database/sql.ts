import type { BaseDatabaseAdapter, PayloadRequest } from 'payload'

import { statementName } from '../postgres/statementNames.js'
import { dialectOf } from './dialect.js'

export type SqlRow = Record<string, unknown>

type Drizzle = {
  all: (statement: string) => Promise<SqlRow[]>
  execute: (statement: string) => Promise<{ rows: SqlRow[] }>
  run: (statement: string) => Promise<unknown>
  session: {
    prepareQuery: (
      query: { params: unknown[]; sql: string },
      fields: undefined,
      /** On Postgres, the statement's name. */
      kind?: string,
    ) => { all: () => Promise<SqlRow[]>; execute: () => Promise<{ rows: SqlRow[] }> }
  }
}

/** What the plugin uses of Payload's SQL adapters, neither of which it may depend on. */
export type SqlAdapter = {
  beforeSchemaInit: ((args: { schema: unknown }) => unknown)[]
  busyTimeout?: number
  clientConfig?: { url?: string }
  drizzle: Drizzle
  poolOptions?: { max?: number }
  primaryDrizzle?: Drizzle
  rawTables: Record<string, { indexes?: Record<string, { name: string; on: string[] }> }>
  relationshipsSuffix: string
  schemaName?: string
  sessions: Record<string, { db: Drizzle | Promise<Drizzle> } | undefined>
  tableNameMap: Map<string, string>
  transactionOptions?: unknown
}

export const sqlAdapterOf = (db: BaseDatabaseAdapter): SqlAdapter => db as unknown as SqlAdapter

/** One of the tables beside a collection's own. */
type Side = { array?: string; relationships?: boolean }

const letters = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, '')

const namesByLetters = new WeakMap<Map<string, string>, Map<string, string>>()

/** The table of a collection, or of one of its fields. `dbName` may have changed its name. */
export function tableNameOf(db: BaseDatabaseAdapter, slug: string, side: Side = {}): string {
  const { relationshipsSuffix, tableNameMap } = sqlAdapterOf(db)
  if (side.relationships) return tableNameOf(db, slug) + relationshipsSuffix

  const wanted = letters(side.array ? tableNameOf(db, slug) + side.array : slug)
  let names = namesByLetters.get(tableNameMap)
  if (!names?.has(wanted)) {
    names = new Map([...tableNameMap].map(([usual, actual]) => [letters(usual), actual]))
    namesByLetters.set(tableNameMap, names)
  }
  const name = names.get(wanted)
  if (name) return name
  throw new Error(`payload-plugin-reserve found no table for "${side.array ?? slug}".`)
}

const quotedNames = new WeakMap<Map<string, string>, Map<string, string>>()

export function tableOf(db: BaseDatabaseAdapter, slug: string, side?: Side): string {
  const { schemaName, tableNameMap } = sqlAdapterOf(db)
  const [known, key] = [
    quotedNames.get(tableNameMap) ?? new Map<string, string>(),
    `${slug} ${side?.array} ${side?.relationships}`,
  ]
  if (known.has(key)) return known.get(key)!
  const names = [...(schemaName ? [schemaName] : []), tableNameOf(db, slug, side)]
  quotedNames.set(
    tableNameMap,
    known.set(key, names.map((name) => `"${name.replaceAll('"', '""')}"`).join('.')),
  )
  return known.get(key)!
}

export const columnOf = ({ name, type }: { name: string; type?: string }): string =>
  `"${name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)}${type === 'relationship' ? '_id' : ''}"`

/** For ids, statuses, hashes and instants. Text that a caller typed never goes into a statement. */
export function literal(value: number | string): string {
  if (typeof value === 'number' && Number.isFinite(value)) return String(value)
  if (/[\\\0]/.test(String(value))) throw new Error(`"${value}" cannot be used in a query.`)
  return `'${String(value).replaceAll("'", "''")}'`
}

export const literals = (values: readonly (number | string)[]): string =>
  `(${values.map(literal).join(', ') || 'null'})`

type TransactionID = PayloadRequest['transactionID']

export async function connectionOf(
  db: BaseDatabaseAdapter,
  transactionID: TransactionID,
): Promise<Drizzle> {
  const { drizzle, primaryDrizzle, sessions } = sqlAdapterOf(db)
  return sessions[(await transactionID) ?? '']?.db ?? primaryDrizzle ?? drizzle
}

/** Runs in the request's transaction if it has one, and never on a read replica. */
export async function runSql(
  db: BaseDatabaseAdapter,
  statement: string,
  transactionID?: TransactionID,
): Promise<SqlRow[]> {
  const connection = await connectionOf(db, transactionID)
  return dialectOf(db) === 'postgres'
    ? (await connection.execute(statement)).rows
    : connection.all(statement)
}

/** `runSql` for any values. `write` makes the statement, and is handed what gives each its placeholder. */
export async function runBound(
  db: BaseDatabaseAdapter,
  write: (bind: (value: unknown) => string) => string,
  transactionID?: TransactionID,
  { keepsPlan = false } = {},
): Promise<SqlRow[]> {
  const [{ session }, isPostgres] = [
    await connectionOf(db, transactionID),
    dialectOf(db) === 'postgres',
  ]
  const params: unknown[] = []
  const sql = write((value) => (params.push(value), isPostgres ? `$${params.length}` : '?'))
  if (!isPostgres) return session.prepareQuery({ params, sql }, undefined, 'all').all()
  const name = keepsPlan ? statementName(db, sql) : undefined
  return (await session.prepareQuery({ params, sql }, undefined, name).execute()).rows
}

/** `runSql` for a statement that returns no rows. */
export async function runCommand(
  db: BaseDatabaseAdapter,
  statement: string,
  transactionID: TransactionID,
): Promise<void> {
  const connection = await connectionOf(db, transactionID)
  await (dialectOf(db) === 'postgres' ? connection.execute(statement) : connection.run(statement))
}

/** The functions that make JSON of a row's values, and of many rows. One such cell is read far faster than its rows. */
export const jsonOf = (db: BaseDatabaseAdapter): { list: string; row: string } =>
  dialectOf(db) === 'postgres'
    ? { list: 'json_agg', row: 'json_build_array' }
    : { list: 'json_group_array', row: 'json_array' }

export const fromJson = (cell: unknown): unknown[][] =>
  ((typeof cell === 'string' ? JSON.parse(cell) : cell) ?? []) as unknown[][]
