import type { Column, Table } from './DrizzleKit.js'

import { alterColumn, failIf } from './sqliteStatements.js'

type Change = {
  /** To run before anything is changed. */
  checks: string[]
  /** The columns as the statements leave them. */
  columns: Table['columns']
  statements: string[]
}

/** SQLite reports an expression without the brackets that it was declared in. */
const defaultOf = (column: Column): string => String(column.default).replace(/^\((.*)\)$/, '$1')

/** Changes defaults and NOT NULL with libSQL's ALTER COLUMN, where Drizzle would rebuild the table. */
export function changeInPlace(current: Table['columns'], table: Table): Change {
  const change: Change = { checks: [], columns: { ...current }, statements: [] }
  for (const is of Object.values(table.columns)) {
    const was = current[is.name]
    if (was?.type !== is.type) continue
    const hasNewDefault = defaultOf(was) !== defaultOf(is)
    if (!hasNewDefault && was.notNull === is.notNull) continue

    const [rows, column] = [`\`${table.name}\``, `\`${is.name}\``]
    if (is.notNull && !was.notNull) {
      const message = `${table.name}.${is.name} may no longer be empty. Fill it in, or delete those rows.`
      change.checks.push(failIf(`${rows} WHERE ${column} IS NULL`, message))
    }
    // Rows that are older than their column store no value for it, and would take the new default.
    if (hasNewDefault) change.statements.push(`UPDATE ${rows} SET ${column} = ${column};`)
    change.statements.push(alterColumn(table, is))
    change.columns[is.name] = is
  }
  return change
}
