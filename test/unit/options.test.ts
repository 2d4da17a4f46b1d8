import { sqliteAdapter } from '@payloadcms/db-sqlite'
import { buildConfig } from 'payload'
import { describe, expect, it } from 'vitest'

import { DEFAULT_STATUS_MACHINE, payloadReserve } from '../../src/index.js'

const build = (options?, host = {}) =>
  buildConfig({
    db: sqliteAdapter({ client: { url: ':memory:' } }),
    plugins: [payloadReserve(options)],
    secret: 'only-for-tests',
    ...host,
  })

const fieldsOf = (config, slug) =>
  config.collections.find((each) => each.slug === slug).flattenedFields.map(({ name }) => name)

describe('with no options', () => {
  it('adds its collections and publishes the status machine', async () => {
    const config = await build()
    expect(config.collections.map(({ slug }) => slug)).toEqual(
      expect.arrayContaining(['services', 'resources', 'schedules', 'reservations', 'customers']),
    )
    expect(config.collections.map(({ slug }) => slug)).not.toContain('reservation-holds')
    expect(config.endpoints.map(({ path }) => path)).not.toContain('/reserve/hold')
    expect(config.admin.custom.reservationStatusMachine).toEqual(DEFAULT_STATUS_MACHINE)
  })

  it('does not make the customers the admin users', async () => {
    expect((await build()).admin.user).toBe('users')
  })

  it('has images only where there is a media collection', async () => {
    expect(fieldsOf(await build(), 'services')).not.toContain('image')
    const withMedia = await build(
      {},
      { collections: [{ fields: [], slug: 'media', upload: true }] },
    )
    expect(fieldsOf(withMedia, 'services')).toContain('image')
    expect(fieldsOf(withMedia, 'resources')).toContain('image')
  })
})

it('keeps the schema and drops the routes when disabled', async () => {
  const [on, off] = [await build(), await build({ disabled: true })]
  const schema = (config) => config.collections.map(({ slug }) => [slug, fieldsOf(config, slug)])
  expect(schema(off)).toEqual(schema(on))
  expect(off.endpoints.filter(({ path }) => path.startsWith('/reserve'))).toEqual([])
})

it('accepts a machine that neither confirms nor cancels', async () => {
  const statusMachine = {
    blockingStatuses: ['open'],
    defaultStatus: 'open',
    statuses: ['open', 'done'],
    terminalStatuses: ['done'],
    transitions: { open: ['done'] },
  }
  expect((await build({ statusMachine })).admin.custom.reservationStatusMachine).toMatchObject(
    statusMachine,
  )
})

it('leaves the join out when an override removes what it points to', async () => {
  const fields = ({ defaultFields }) => defaultFields.filter(({ name }) => name !== 'services')
  expect(
    fieldsOf(await build({ collectionOverrides: { resources: { fields } } }), 'services'),
  ).not.toContain('resources')
})

it.each([
  [{ timeZone: 'UTC' }, /"timeZone" is not known.*timezone/],
  [{ timezone: 'Berlin' }, /"timezone" must be an IANA zone.*"Berlin"/],
  [{ cancellationNoticePeriod: -1 }, /"cancellationNoticePeriod" must be a number of hours/],
  [{ defaultBufferTime: '10' }, /"defaultBufferTime" must be a number of minutes/],
  [{ slotInterval: 0 }, /"slotInterval" must be/],
  [{ slotHolds: { ttl: 5 } }, /"slotHolds.ttl" is not known.*ttlMinutes/],
  [
    { hooks: { afterBookingCreate: () => {} } },
    /"hooks.afterBookingCreate" must be a list of functions/,
  ],
  [{ rateLimit: { perAddress: 5 } }, /"rateLimit.perAddress" needs "rateLimit.getClientAddress"/],
  [{ slugs: { services: 'resources' } }, /"slugs.resources" is the same as "slugs.services"/],
  [{ slugs: { services: 'reserve' } }, /would hide \/api\/reserve/],
  [{ userCollection: 'members' }, /"userCollection" names "members"/],
  [{ statusMachine: { defaultStatus: 'new' } }, /"statusMachine.defaultStatus" names "new"/],
  [
    { statusMachine: { blockingStatuses: ['held'] } },
    /"statusMachine.blockingStatuses" names "held"/,
  ],
  [
    { statusMachine: { terminalStatuses: ['done'] } },
    /"statusMachine.terminalStatuses" names "done"/,
  ],
  [{ statusMachine: { transitions: { draft: [] } } }, /"statusMachine.transitions" names "draft"/],
  [
    { statusMachine: { transitions: { pending: ['paid'] } } },
    /"statusMachine.transitions" names "paid"/,
  ],
  [{ statusMachine: { transitions: { cancelled: ['pending'] } } }, /terminal status "cancelled"/],
  [{ statusMachine: { cancelStatus: 'void' } }, /"statusMachine.cancelStatus" names "void"/],
])('refuses %j at start-up', async (options, message) => {
  await expect(build(options)).rejects.toThrow(message)
})

it('refuses a slug that the host has taken', async () => {
  const collections = [{ auth: true, fields: [], slug: 'customers' }]
  await expect(build({}, { collections })).rejects.toThrow(/"slugs.customers".*userCollection/)
})
