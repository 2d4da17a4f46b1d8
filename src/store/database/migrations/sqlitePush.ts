import type { BaseDatabaseAdapter } from 'payload'

import type { Options } from '../../../options/types.js'
import type { DrizzleKit, Table } from './DrizzleKit.js'

import { literal, runSql } from '../sql.js'
import { changeInPlace } from './changeInPlace.js'
import { ownTables } from './ownTables.js'
import { withWholeKey } from './withWholeKey.js'

type ColumnInfo = { dflt_value: null | string; name: string; notnull: number; type: string }

async function readColumns(db: BaseDatabaseAdapter, table: string): Promise<Table['columns']> {
  const rows = await runSql(db, `select * from pragma_table_info(${literal(table)})`)
  return Object.fromEntries(
    (rows as ColumnInfo[]).map(({ dflt_value, name, notnull, type }) => [
      name,
      { name, type: type.toLowerCase(), default: dflt_value ?? undefined, notNull: notnull > 0 },
    ]),
  )
}

/** Drizzle creates each index of a rebuilt table twice, and fails the second time. */
const withRepeatableIndex = (statement: string, own: Set<string>): string =>
  statement.replace(/^(CREATE (?:UNIQUE )?INDEX) (?=`\w+` ON `(\w+)`)/, (whole, start, table) =>
    own.has(table as string) ? `${start} IF NOT EXISTS ` : whole,
  )

/** The push of development, with the plugin's columns changed in place before Drizzle looks. */
export const sqlitePush =
  (kit: DrizzleKit, db: BaseDatabaseAdapter, options: Options): DrizzleKit['pushSchema'] =>
  async (schema, ...rest) => {
    const to = await kit.generateDrizzleJson(schema)
    const own = ownTables(db, options, [to])
    const changes = []
    for (const table of Object.values(to.tables).filter(({ name }) => own.has(name)))
      changes.push(changeInPlace(await readColumns(db, table.name), table))
    for (const check of changes.flatMap(({ checks }) => checks)) await runSql(db, check)
    for (const change of changes.flatMap(({ statements }) => statements)) await runSql(db, change)

    const push = await kit.pushSchema(schema, ...rest)
    // Its `apply` runs this very list.
    const list = push.statementsToExecute
    for (const [index, statement] of list.entries())
      list[index] = withRepeatableIndex(withWholeKey(statement, to, own), own)
    return push
  }
