import type { DrizzleKit, Snapshot, Table } from './DrizzleKit.js'

import { changeInPlace } from './changeInPlace.js'
import { failIf, KEYS_OFF, KEYS_ON } from './sqliteStatements.js'
import { withWholeKey } from './withWholeKey.js'

const refersTo = ({ foreignKeys }: Table, name: string): boolean =>
  Object.values(foreignKeys).some(({ tableTo }) => tableTo === name)

const dropOf = ({ name }: Table): string => `DROP TABLE \`${name}\`;`

/** Each table comes after those that refer to it. */
function childrenFirst(tables: Table[]): Table[] {
  const waiting = new Set(tables)
  const visit = (table: Table): Table[] =>
    waiting.delete(table)
      ? [...tables.filter((other) => refersTo(other, table.name)).flatMap(visit), table]
      : []
  return tables.flatMap(visit)
}

/** A rebuild drops the old table, which deletes its children unless the keys are really off. */
const requireKeysOff = (name: string): string[] => [
  KEYS_OFF,
  failIf(
    'pragma_foreign_keys WHERE foreign_keys',
    `rebuilding ${name} would delete rows that refer to it. Run this migration on a local file, without transactionOptions.`,
  ),
  KEYS_ON,
]

/**
 * Drizzle is asked about each of the plugin's tables apart, since it turns the keys off only for
 * the first rebuild of a migration. Checks come first and drops last, so that a failure loses nothing.
 */
export async function sqliteMigration(
  kit: DrizzleKit,
  from: Snapshot,
  to: Snapshot,
  own: Set<string>,
): Promise<string[]> {
  const before = Object.values(from.tables)
  const ours = before.filter(({ name }) => own.has(name))
  const only = (table: Table): Snapshot => ({ ...to, tables: { [table.name]: table } })
  const checks: string[] = []
  const changes: string[] = []
  const settled = { ...from.tables }

  for (const was of ours) {
    const is = to.tables[was.name]
    if (!is || JSON.stringify(was) === JSON.stringify(is)) continue
    const inPlace = changeInPlace(was.columns, is)
    const rest = await kit.generateMigration(only({ ...was, columns: inPlace.columns }), only(is))
    checks.push(...inPlace.checks)
    if (rest.includes(dropOf(was)) && before.some((table) => refersTo(table, was.name)))
      checks.push(...requireKeysOff(was.name))
    changes.push(...inPlace.statements, ...rest)
    settled[was.name] = is
  }

  const others = await kit.generateMigration({ ...from, tables: settled }, to)
  const drops = childrenFirst(ours.filter((table) => others.includes(dropOf(table)))).map(dropOf)
  // The host may be taking over an index's name, which Payload makes from its fields alone.
  const freed = changes.filter((statement) => statement.startsWith('DROP INDEX'))
  const middle = [
    ...freed,
    ...others.filter((statement) => !drops.includes(statement)),
    ...changes.filter((statement) => !freed.includes(statement)),
  ].map((statement) => withWholeKey(statement, to, own))
  if (drops.length === 0) return [...checks, ...middle]
  // With the keys on, a drop fails if it reaches a table of which another parent has gone.
  return [...checks, KEYS_OFF, ...middle, KEYS_OFF, ...drops, KEYS_ON]
}
