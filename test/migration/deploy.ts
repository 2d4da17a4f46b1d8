import { sql } from '@payloadcms/db-sqlite'

import { startPayload } from '../support/startPayload.js'
import { createMigration, run } from './migrations.js'

export const OPTIONS = { allowGuestBooking: true, slotHolds: { enabled: true } }

/** Starts the app as `payload migrate:create` and `payload migrate` would leave it, or with no folder, a push. */
export async function deploy(database, migrationDir: string | undefined, config) {
  const running = await startPayload(database, {
    ...config,
    adapter: { ...config.adapter, migrationDir, push: !migrationDir },
  })
  if (database.dialect === 'mongodb' || !migrationDir) return running
  const statements = await createMigration(running.payload)
  await run(running, 'migrate')
  return { ...running, ...statements }
}

export async function select({ db }, statement: string) {
  const query = sql.raw(statement)
  const { rows } = await (db.name === 'sqlite' ? db.drizzle.run(query) : db.drizzle.execute(query))
  return rows.map((row) => ({ ...row }))
}

const TABLES = {
  postgres: "select tablename as name from pg_tables where schemaname = 'public'",
  sqlite: "select name from sqlite_master where type = 'table' and name not like 'sqlite%'",
}

/** Every row of every table that the database has, whatever the config says. */
export async function dump({ db }) {
  const tables = {}
  if (db.name === 'mongoose') {
    for (const each of await db.connection.db.collections())
      tables[each.collectionName] = await each.find().sort('_id').toArray()
  } else {
    for (const { name } of await select({ db }, TABLES[db.name]))
      tables[name] = await select({ db }, `select * from "${name}" order by id`)
  }
  delete tables.payload_migrations
  return JSON.parse(JSON.stringify(tables))
}
