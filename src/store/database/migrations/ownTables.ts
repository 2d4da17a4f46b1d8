import type { BaseDatabaseAdapter } from 'payload'

import type { Options } from '../../../options/types.js'
import type { Snapshot, Table } from './DrizzleKit.js'

import { tableNameOf } from '../sql.js'

/** The table whose array, locales or relationships this one holds. */
const parentOf = ({ foreignKeys }: Table): string | undefined =>
  Object.values(foreignKeys).find(
    ({ columnsFrom, onDelete }) => /^_?parent_id$/.test(columnsFrom[0]!) && onDelete === 'cascade',
  )?.tableTo

/** The names of the plugin's tables in the snapshots, those of a feature that is now off included. */
export function ownTables(
  db: BaseDatabaseAdapter,
  { slugs, userCollection }: Options,
  snapshots: Snapshot[],
): Set<string> {
  const { versionsSuffix } = db as unknown as { versionsSuffix: string }
  const own = new Set(
    Object.values(slugs)
      .filter((slug) => slug !== slugs.media && slug !== userCollection)
      .map((slug) =>
        slug in db.payload.collections ? tableNameOf(db, slug) : slug.replaceAll('-', '_'),
      )
      .flatMap((name) => [name, `_${name}${versionsSuffix}`]),
  )
  const tables = snapshots.flatMap((snapshot) => Object.values(snapshot.tables))
  // A set's iterator also visits what is added on the way, and so reaches arrays within arrays.
  for (const name of own) {
    for (const table of tables) if (parentOf(table) === name) own.add(table.name)
  }
  return own
}
