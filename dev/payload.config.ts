import { nodemailerAdapter } from '@payloadcms/email-nodemailer'
import { ar } from '@payloadcms/translations/languages/ar'
import { de } from '@payloadcms/translations/languages/de'
import { en } from '@payloadcms/translations/languages/en'
import path from 'node:path'
import nodemailer from 'nodemailer'
import { buildConfig } from 'payload'
import { payloadReserve } from 'payload-plugin-reserve'
import { stripe } from 'payload-plugin-reserve/stripe'

import { calendarSync } from './calendarSync'
import { pretendEndpoints, pretendProvider } from './pretendPayments'
import { seed } from './seed'
import { DEMO_ZONE } from './seedBookings'
import { shared } from './shared'

const { PORT = '3000', SMTP_URL, STRIPE_SECRET_KEY, STRIPE_WEBHOOK_SECRET = '' } = process.env
const origin = `http://localhost:${PORT}`
const url = process.env.DATABASE_URL || `file:${path.resolve('dev/demo.db')}`

async function database() {
  if (url.startsWith('mongodb'))
    return (await import('@payloadcms/db-mongodb')).mongooseAdapter({ url })
  if (url.startsWith('postgres')) {
    return (await import('@payloadcms/db-postgres')).postgresAdapter({
      pool: { connectionString: url, keepAlive: true, query_timeout: 60_000 },
    })
  }
  return (await import('@payloadcms/db-sqlite')).sqliteAdapter({
    client: { url },
    transactionOptions: {},
  })
}

// Payload notes each request for a new password outside its transaction, which SQLite cannot do.
const auth = url.startsWith('file:') ? { forgotPassword: { minRequestInterval: 0 } } : {}

export default buildConfig({
  admin: { importMap: { autoGenerate: false }, user: 'users' },
  collections: [
    { slug: 'users', admin: { useAsTitle: 'email' }, auth, fields: shared?.userFields ?? [] },
    ...(shared?.collections ?? []),
  ],
  cors: '*',
  db: await database(),
  email: SMTP_URL
    ? nodemailerAdapter({
        defaultFromAddress: 'bookings@example.com',
        defaultFromName: 'Demo',
        transport: nodemailer.createTransport(SMTP_URL),
      })
    : undefined,
  endpoints: pretendEndpoints,
  i18n: { supportedLanguages: { ar, de, en } },
  onInit: shared?.seed ?? seed,
  plugins: [
    payloadReserve({
      access: { customers: { create: () => true }, services: { read: () => true } },
      allowGuestBooking: true,
      calendar: { defaultView: 'week', mobileDefaultView: 'day', weekStartsOn: 1 },
      calendarSync,
      collectionOverrides: { customers: { auth: { ...auth, depth: 0 } } },
      currency: 'EUR',
      notifications: {
        manageUrl: ({ reservationId, token = '' }) =>
          `${origin}/manage#id=${reservationId}&token=${token}`,
      },
      payments: {
        provider: STRIPE_SECRET_KEY
          ? stripe({ secretKey: STRIPE_SECRET_KEY, webhookSecret: STRIPE_WEBHOOK_SECRET })
          : pretendProvider(origin),
        returnUrl: origin,
      },
      rateLimit: {
        // The last entry is the one that the nearest proxy, or else Next itself, has added.
        getClientAddress: ({ req }) => req.headers.get('x-forwarded-for')?.split(',').at(-1),
        maxItems: 4,
        perAddress: 120,
        perCustomer: 60,
        perGuest: 20,
      },
      slotHolds: { enabled: true },
      timezone: DEMO_ZONE,
      waitlist: true,
      ...shared?.options,
    }),
    ...(shared?.plugins ?? []),
  ],
  secret: process.env.PAYLOAD_SECRET || 'only-for-the-demo',
  serverURL: origin,
  telemetry: false,
  typescript: { autoGenerate: false },
})
