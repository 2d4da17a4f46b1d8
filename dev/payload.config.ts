import { nodemailerAdapter } from '@payloadcms/email-nodemailer'
import path from 'node:path'
import nodemailer from 'nodemailer'
import { buildConfig } from 'payload'
import { payloadReserve } from 'payload-plugin-reserve'

import { calendarSync } from './calendarSync'
import { seed } from './seed'
import { DEMO_ZONE } from './seedBookings'

const { PORT = '3000', SMTP_URL } = process.env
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
  cors: '*',
  db: await database(),
  email: SMTP_URL
    ? nodemailerAdapter({
        defaultFromAddress: 'bookings@example.com',
        defaultFromName: 'Demo',
        transport: nodemailer.createTransport(SMTP_URL),
      })
    : undefined,
  onInit: seed,
  plugins: [
    payloadReserve({
      access: { services: { read: () => true } },
      allowGuestBooking: true,
      calendar: { defaultView: 'week', mobileDefaultView: 'day', weekStartsOn: 1 },
      calendarSync,
      notifications: {
        manageUrl: ({ reservationId, token = '' }) =>
          `http://localhost:${PORT}/manage#id=${reservationId}&token=${token}`,
      },
      slotHolds: { enabled: true },
      timezone: DEMO_ZONE,
    }),
  ],
  secret: process.env.PAYLOAD_SECRET || 'only-for-the-demo',
  telemetry: false,
  typescript: { autoGenerate: false },
})
