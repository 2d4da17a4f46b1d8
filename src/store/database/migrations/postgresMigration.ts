import type { DrizzleKit, Snapshot } from './DrizzleKit.js'

/** Drizzle drops a table with CASCADE, then fails to drop the keys that have gone with it. */
export async function postgresMigration(
  kit: DrizzleKit,
  from: Snapshot,
  to: Snapshot,
  own: Set<string>,
): Promise<string[]> {
  const kept = new Set(Object.values(to.tables).map(({ name }) => name))
  const gone = new Set(
    Object.values(from.tables)
      .flatMap(({ foreignKeys }) => Object.values(foreignKeys))
      .filter(({ tableTo }) => own.has(tableTo) && !kept.has(tableTo))
      .map(({ name }) => name),
  )
  return (await kit.generateMigration(from, to)).map((statement) =>
    statement.replace(/DROP CONSTRAINT "(.+)"/, (whole, name: string) =>
      gone.has(name) ? `DROP CONSTRAINT IF EXISTS "${name}"` : whole,
    ),
  )
}
