import type { Column, Table } from './DrizzleKit.js'

import { literal } from '../sql.js'

export const KEYS_OFF = 'PRAGMA foreign_keys=OFF;'
export const KEYS_ON = 'PRAGMA foreign_keys=ON;'

/** Fails with the message if there are such rows. SQLite has RAISE only in triggers, but quotes a bad path. */
export const failIf = (rows: string, message: string): string =>
  `SELECT json_extract('{}', ${literal(`payload-plugin-reserve changed nothing: ${message}`)}) WHERE EXISTS (SELECT 1 FROM ${rows});`

/** The column's `REFERENCES` clause, or nothing if it has no key. */
export function referenceOf({ foreignKeys }: Table, column: string): string {
  const key = Object.values(foreignKeys).find(({ columnsFrom }) => columnsFrom.join() === column)
  return key
    ? ` REFERENCES \`${key.tableTo}\`(\`${key.columnsTo[0]}\`) ON DELETE ${key.onDelete}`
    : ''
}

export const alterColumn = (table: Table, column: Column): string =>
  [
    `ALTER TABLE \`${table.name}\` ALTER COLUMN \`${column.name}\` TO \`${column.name}\` ${column.type}`,
    column.default === undefined ? '' : ` DEFAULT ${column.default}`,
    column.notNull ? ' NOT NULL' : '',
    referenceOf(table, column.name),
    ';',
  ].join('')
