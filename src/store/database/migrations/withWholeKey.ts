import type { Snapshot } from './DrizzleKit.js'

import { referenceOf } from './sqliteStatements.js'

const ADD_COLUMN = /^(ALTER TABLE `(\w+)` ADD `(\w+)` .*?)(?: REFERENCES \w+\(\w+\))?;$/

/**
 * Drizzle adds a relationship's column without its ON DELETE, and the next push rebuilds the table
 * to get it. The plugin's columns get it at once, also in Payload's tables of locks and preferences.
 */
export const withWholeKey = (statement: string, { tables }: Snapshot, own: Set<string>): string =>
  statement.replace(ADD_COLUMN, (whole, start: string, name: string, column: string) => {
    const table = tables[name]!
    const leadsToOurs = Object.values(table.foreignKeys).some(
      ({ columnsFrom, tableTo }) => columnsFrom[0] === column && own.has(tableTo),
    )
    const isOurs = own.has(name) || (name.startsWith('payload_') && leadsToOurs)
    return isOurs ? `${start}${referenceOf(table, column)};` : whole
  })
