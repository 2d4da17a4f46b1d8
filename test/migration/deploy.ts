import { sql } from '@payloadcms/db-sqlite'
import { readdirSync } from 'node:fs'
import path from 'node:path'

import { startPayload } from '../support/startPayload.js'

export const OPTIONS = { allowGuestBooking: true, slotHolds: { enabled: true } }

/** Starts the app as `payload migrate:create` and `payload migrate` would leave it, or with no folder, a push. */
export async function deploy(database, migrationDir: string | undefined, plugin) {
  const running = await startPayload(database, {
    adapter: { migrationDir, push: !migrationDir },
    plugins: [plugin],
  })
  if (database.dialect === 'mongodb' || !migrationDir) return running
  const { payload } = running
  await payload.db.createMigration({ forceAcceptWarning: true, payload })
  const name = readdirSync(migrationDir).findLast((each) => /^\d.*\.ts$/.test(each))
  const migration = await import(path.join(migrationDir, name))
  await payload.db.migrate({ migrations: [{ name, ...migration }] })
  return running
}

/** Every row of every table, as the database has it. */
export async function dump({ db }) {
  const tables = {}
  if (db.name === 'mongoose') {
    for (const each of await db.connection.db.collections())
      tables[each.collectionName] = await each.find().sort('_id').toArray()
  }
  for (const name of Object.keys(db.tables ?? {}).filter((each) => each !== 'payload_migrations')) {
    const query = sql.raw(`select * from ${name} order by id`)
    const { rows } = await (db.name === 'sqlite'
      ? db.drizzle.run(query)
      : db.drizzle.execute(query))
    tables[name] = rows.map((row) => ({ ...row }))
  }
  return JSON.parse(JSON.stringify(tables))
}
