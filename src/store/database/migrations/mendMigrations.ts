import type { BaseDatabaseAdapter } from 'payload'

import type { Options } from '../../../options/types.js'
import type { DrizzleKit } from './DrizzleKit.js'

import { dialectOf } from '../dialect.js'
import { ownTables } from './ownTables.js'
import { postgresMigration } from './postgresMigration.js'
import { sqliteMigration } from './sqliteMigration.js'
import { sqlitePush } from './sqlitePush.js'

/**
 * Some of Drizzle's statements for the plugin's tables fail, and on SQLite some delete rows. Those
 * are mended here. What Drizzle writes for the host's own tables is passed on as it is.
 */
export function mendMigrations(db: BaseDatabaseAdapter, options: Options): void {
  const isPostgres = dialectOf(db) === 'postgres'
  // Cloudflare's D1 is SQLite too, but lacks libSQL's ALTER COLUMN.
  if (!isPostgres && db.packageName !== '@payloadcms/db-sqlite') return
  const adapter = db as unknown as { requireDrizzleKit: () => DrizzleKit }
  const { requireDrizzleKit } = adapter

  adapter.requireDrizzleKit = () => {
    const kit = requireDrizzleKit()
    const migration = isPostgres ? postgresMigration : sqliteMigration
    return {
      ...kit,
      generateMigration: (from, to) => migration(kit, from, to, ownTables(db, options, [from, to])),
      pushSchema: isPostgres ? kit.pushSchema : sqlitePush(kit, db, options),
    }
  }
}
