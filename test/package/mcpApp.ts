import { Client } from '@modelcontextprotocol/sdk/client/index.js'
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js'
import { sqliteAdapter } from '@payloadcms/db-sqlite'
import { mcpPlugin } from '@payloadcms/plugin-mcp'
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { buffer } from 'node:stream/consumers'
import { buildConfig, getPayload, handleEndpoints } from 'payload'
import { payloadReserve } from 'payload-plugin-reserve'
import { reserveTools } from 'payload-plugin-reserve/mcp'

const config = buildConfig({
  admin: { importMap: { autoGenerate: false } },
  db: sqliteAdapter({ client: { url: 'file:app.db' } }),
  plugins: [
    payloadReserve({ slotHolds: { enabled: true }, timezone: 'Europe/Berlin' }),
    mcpPlugin({ mcp: { tools: reserveTools() }, userCollection: 'customers' }),
  ],
  secret: 'only-for-tests',
  telemetry: false,
  typescript: { autoGenerate: false },
})
const payload = await getPayload({ config })
const add = async (collection: string, data: Record<string, unknown>) =>
  (await payload.create({ collection, data })).id

const server = createServer(async (incoming, outgoing) => {
  const { headers, method, url } = incoming
  const body = method === 'POST' ? new Uint8Array(await buffer(incoming)) : undefined
  const request = new Request(`http://127.0.0.1${url}`, {
    body,
    headers: headers as Record<string, string>,
    method,
  })
  const response = await handleEndpoints({ config, request })
  outgoing.writeHead(response.status, [...response.headers].flat()).end(await response.text())
})
await once(server.listen(0, '127.0.0.1'), 'listening')

/** The official client, with the key of a new customer. */
async function assistantOf(firstName: string) {
  const user = await add('customers', {
    email: `${firstName}@example.com`,
    firstName,
    lastName: 'Test',
    password: 'only-for-tests',
  })
  const apiKey = crypto.randomUUID()
  await add('payload-mcp-api-keys', { apiKey, enableAPIKey: true, user })
  const client = new Client({ name: 'test', version: '1' })
  const address = new URL(`http://127.0.0.1:${(server.address() as { port: number }).port}/api/mcp`)
  await client.connect(
    new StreamableHTTPClientTransport(address, {
      requestInit: { headers: { Authorization: `Bearer ${apiKey}` } },
    }),
  )
  const { tools } = await client.listTools()
  assert.equal(tools.length, 9)
  assert.deepEqual(tools.find(({ name }) => name === 'reserveBook')?.inputSchema.required, [
    'service',
    'startTime',
  ])
  return async (name: string, args: Record<string, unknown> = {}) =>
    ((await client.callTool({ arguments: args, name })).content as { text: string }[])[0]!.text
}

const service = await add('services', { duration: 60, name: 'Haircut' })
const resource = await add('resources', { name: 'Chair', services: [service] })
await add('schedules', {
  name: 'Hours',
  recurringSlots: [{ day: 'tue', endTime: '12:00', startTime: '09:00' }],
  resource,
})
const [ann, ben] = [await assistantOf('ann'), await assistantOf('ben')]
const slot = { service, startTime: '2090-06-13T09:00' }

assert.match(await ann('reserveListServices'), /Service 1: "Haircut"; 60 min/)
assert.match(
  await ann('reserveFindSlots', { service, startDate: '2090-06-13' }),
  /09:00, 10:00, 11:00/,
)
const holdToken = (await ann('reserveHold', slot)).split('holdToken: ')[1]
assert.match(
  await ann('reserveBook', { ...slot, holdToken }),
  /^Booked\. Booking 1: .*09:00 to 10:00 \(Europe\/Berlin\)/,
)
assert.match(await ann('reserveBook', { ...slot, holdToken }), /^Already booked/)
assert.equal((await payload.count({ collection: 'reservations' })).totalDocs, 1)

assert.match(await ben('reserveBook', slot), /^Refused \(slot_taken\).*Nearest free times.*10:00/)
assert.equal(await ben('reserveLookUp', { query: 'ann' }), 'No bookings found.')
for (const tool of ['reserveLookUp', 'reserveCancel'])
  assert.match(await ben(tool, { reservationId: 1 }), /^Refused \(forbidden\)/)

assert.match(
  await ann('reserveMove', { reservationId: 1, startTime: '2090-06-13T11:00' }),
  /^Moved/,
)
assert.match(await ann('reserveLookUp'), /11:00 to 12:00/)
assert.match(await ann('reserveCancel', { reservationId: 1 }), /cancelled/)
console.log('The official MCP client books.')
process.exit()
