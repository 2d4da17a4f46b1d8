import path from 'node:path'
import { buildConfig } from 'payload'
import { payloadReserve } from 'payload-plugin-reserve'

import { DEMO_ZONE, seed } from './seed'

const url = process.env.DATABASE_URL || `file:${path.resolve('dev/demo.db')}`

async function database() {
  if (url.startsWith('mongodb'))
    return (await import('@payloadcms/db-mongodb')).mongooseAdapter({ url })
  if (url.startsWith('postgres')) {
    return (await import('@payloadcms/db-postgres')).postgresAdapter({
      pool: { connectionString: url },
    })
  }
  return (await import('@payloadcms/db-sqlite')).sqliteAdapter({ client: { url } })
}

export default buildConfig({
  admin: { avatar: 'default', importMap: { autoGenerate: false }, user: 'users' },
  collections: [{ slug: 'users', admin: { useAsTitle: 'email' }, auth: true, fields: [] }],
  db: await database(),
  onInit: seed,
  plugins: [
    payloadReserve({
      access: { services: { read: () => true } },
      allowGuestBooking: true,
      slotHolds: { enabled: true },
      timezone: DEMO_ZONE,
    }),
  ],
  secret: process.env.PAYLOAD_SECRET || 'only-for-the-demo',
  telemetry: false,
  typescript: { autoGenerate: false },
})
