import type { BaseDatabaseAdapter } from 'payload'

import type { Options } from '../../options/types.js'

import { literal, runSql, tableNameOf } from './sql.js'

type Column = { default?: number; notNull: boolean; type: string }
type ForeignKey = { columnsFrom: string[]; columnsTo: string[]; onDelete: string; tableTo: string }
type Table = { columns: Record<string, Column>; foreignKeys: Record<string, ForeignKey> }
type Snapshot = { tables: Record<string, Table | undefined> }

type DrizzleKit = {
  generateDrizzleJson: (schema: unknown) => Promise<Snapshot>
  generateMigration: (from: Snapshot, to: Snapshot) => Promise<string[]>
  pushSchema: (
    schema: unknown,
    ...rest: unknown[]
  ) => Promise<{ apply: () => Promise<void>; statementsToExecute: string[] }>
}

const alter = (table: string, name: string, column: Column): string =>
  [
    `ALTER TABLE \`${table}\` ALTER COLUMN \`${name}\` TO \`${name}\` ${column.type}`,
    column.default === undefined ? '' : ` DEFAULT ${column.default}`,
    column.notNull ? ' NOT NULL;' : ';',
  ].join('')

/** Drizzle adds a relationship's column without its whole key, then rebuilds the table to get it. */
const withForeignKey = (statement: string, { tables }: Snapshot): string =>
  statement.replace(
    /^(ALTER TABLE `(\w+)` ADD `(\w+)` .*?)(?: REFERENCES \w+\(\w+\))?;$/,
    (whole, start: string, table: string, name: string) => {
      const keys = Object.values(tables[table]?.foreignKeys ?? {})
      const key = keys.find(({ columnsFrom }) => columnsFrom[0] === name)
      return key
        ? `${start} REFERENCES \`${key.tableTo}\`(${key.columnsTo[0]}) ON DELETE ${key.onDelete};`
        : whole
    },
  )

/**
 * Three columns may be empty here that could not in payload-reserve. On SQLite, Drizzle would
 * rebuild their tables with statements that fail or, once mended, delete every schedule's hours.
 * libSQL can change a column in place, so migrations and pushes do that instead.
 */
export function alterSqliteInPlace(db: BaseDatabaseAdapter, { slugs }: Options): void {
  if (db.packageName !== '@payloadcms/db-sqlite') return
  const loosened = (): [table: string, name: string][] => [
    [tableNameOf(db, slugs.schedules), 'resource_id'],
    [tableNameOf(db, slugs.services), 'buffer_time_before'],
    [tableNameOf(db, slugs.services), 'buffer_time_after'],
  ]
  const adapter = db as unknown as { requireDrizzleKit: () => DrizzleKit }
  const { requireDrizzleKit: kit } = adapter

  const generateMigration: DrizzleKit['generateMigration'] = async (given, to) => {
    const from = structuredClone(given)
    const first = loosened().flatMap(([table, name]) => {
      const [was, is] = [from, to].map(({ tables }) => tables[table]?.columns[name])
      if (!was || !is || alter(table, name, was) === alter(table, name, is)) return []
      from.tables[table]!.columns[name] = is
      return alter(table, name, is)
    })
    const rest = await kit().generateMigration(from, to)
    return [...first, ...rest.map((statement) => withForeignKey(statement, to))]
  }

  const pushSchema: DrizzleKit['pushSchema'] = async (schema, ...rest) => {
    const to = await kit().generateDrizzleJson(schema)
    for (const [table, name] of loosened()) {
      const is = to.tables[table]?.columns[name]
      const [strict] = await runSql(
        db,
        `select 1 from pragma_table_info(${literal(table)}) where name = ${literal(name)} and ("notnull" or dflt_value is not null)`,
      )
      if (is && strict) await runSql(db, alter(table, name, is))
    }
    const push = await kit().pushSchema(schema, ...rest)
    // Its `apply` runs this very list.
    const list = push.statementsToExecute
    list.forEach((statement, index) => (list[index] = withForeignKey(statement, to)))
    return push
  }

  adapter.requireDrizzleKit = () => ({ ...kit(), generateMigration, pushSchema })
}
