import { sqliteAdapter } from '@payloadcms/db-sqlite'
import assert from 'node:assert/strict'
import { buildConfig, getPayload, handleEndpoints } from 'payload'
import { findSlots, payloadReserve } from 'payload-plugin-reserve'
import { caldav } from 'payload-plugin-reserve/caldav'
import { stripe } from 'payload-plugin-reserve/stripe'
import { google } from 'payload-plugin-reserve/google'
import { icsFeed } from 'payload-plugin-reserve/ics'
import { outlook } from 'payload-plugin-reserve/outlook'

const config = buildConfig({
  admin: { importMap: { autoGenerate: false } },
  db: sqliteAdapter({ client: { url: 'file:app.db' } }),
  plugins: [payloadReserve({ allowGuestBooking: true, timezone: 'Europe/Berlin' })],
  secret: 'only-for-tests',
  telemetry: false,
  typescript: { autoGenerate: false },
})
const payload = await getPayload({ config })
const add = async (collection: string, data: Record<string, unknown>) =>
  (await payload.create({ collection, data })).id

const date = '2090-06-13'
const service = await add('services', { duration: 60, name: 'Haircut' })
const resource = await add('resources', { name: 'Chair', services: [service] })
await add('schedules', {
  name: 'Hours',
  recurringSlots: [{ day: 'tue', endTime: '11:00', startTime: '09:00' }],
  resource,
})

async function book() {
  const body = JSON.stringify({
    guest: { email: 'guest@example.com', name: 'Guest' },
    resource,
    service,
    startTime: `${date}T09:00`,
  })
  const request = new Request('http://localhost/api/reserve/book', { body, method: 'POST' })
  return (await handleEndpoints({ config, request })).status
}
assert.deepEqual([await book(), await book()], [201, 409])

const { slots } = await findSlots({ payload }, { date, service })
assert.deepEqual(
  slots.map(({ start }) => start),
  [`${date}T08:00:00.000Z`],
)

const script = await handleEndpoints({
  config,
  request: new Request('http://localhost/api/reserve/embed.js'),
})
assert.match(await script.text(), /customElements\.define/)

const client = { clientId: 'id', clientSecret: 'secret' }
await assert.rejects(google(client).load!(), /npm install googleapis/)
await assert.rejects(outlook(client).load!(), /npm install @azure\/msal-node @microsoft/)
await assert.rejects(caldav().load!(), /npm install tsdav/)
await assert.rejects(stripe({ secretKey: 'a', webhookSecret: 'b' }).load!(), /npm install stripe/)
assert.equal(icsFeed().name, 'ics')
console.log('The installed package books.')
process.exit()
