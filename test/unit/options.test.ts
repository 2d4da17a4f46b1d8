import { sqliteAdapter } from '@payloadcms/db-sqlite'
import { buildConfig } from 'payload'
import { describe, expect, it } from 'vitest'

import { google } from '../../src/exports/google.js'
import { DEFAULT_STATUS_MACHINE, payloadReserve } from '../../src/index.js'

const build = (options?, host = {}) =>
  buildConfig({
    db: sqliteAdapter({ client: { url: ':memory:' } }),
    plugins: [payloadReserve(options)],
    secret: 'only-for-tests',
    ...host,
  })

const [secret, url] = ['whsec_c2VjcmV0IGZvciB0ZXN0cw==', 'http://127.0.0.1/hooks']
const providers = [google({ clientId: 'id', clientSecret: 'secret' })]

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

  it('has no outbox and no jobs', async () => {
    const { collections, jobs } = await build()
    expect(collections.map(({ slug }) => slug).join()).not.toMatch(
      /events|deliveries|calendar|jobs/,
    )
    expect(jobs.autoRun).toBeUndefined()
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
  [
    { webhooks: [{ secret: 'hunter2', url }] },
    /"webhooks.0.secret" must be "whsec_" and then base64. Make/,
  ],
  [
    { webhooks: [{ secret, url: 'example.com' }] },
    /"webhooks.0.url" must be an http or https address/,
  ],
  [
    { webhooks: [{ events: ['booking.cancelled'], secret, url }] },
    /"webhooks.0.events.0".*booking.canceled/,
  ],
  [
    {
      webhooks: [
        { secret, url },
        { secret, url },
      ],
    },
    /"webhooks" has one url twice/,
  ],
  [
    { notifications: { reminders: ['24h'] } },
    /"notifications.reminders.0" must be a number of hours/,
  ],
  [{ notifications: { locale: 'en_US' } }, /"notifications.locale" must be a language tag/],
  [{ calendarSync: { providers: ['google'] } }, /"calendarSync.providers.0" must be a provider/],
  [{ calendarSync: { providers, returnUrl: '//example.com' } }, /"calendarSync.returnUrl" must be/],
  [{ calendar: { defaultView: 'agenda' } }, /"calendar.defaultView" must be one of: month, week/],
  [
    { calendar: { defaultView: 'day', hiddenViews: ['day'] } },
    /"calendar.defaultView" is also in "hiddenViews"/,
  ],
  [{ calendar: { weekStartsOn: 7 } }, /"calendar.weekStartsOn" must be from 0/],
  [
    { components: { calendarView: true } },
    /"components.calendarView" must be a component path, or false/,
  ],
  [{ resourceOwnerMode: { adminRoles: 'admin' } }, /"resourceOwnerMode.adminRoles" must be/],
  [
    { staffProvisioning: { staffRoles: ['staff'] } },
    /"staffProvisioning" needs "resourceOwnerMode"/,
  ],
  [{ resourceOwnerMode: {}, staffProvisioning: { staffRoles: ['staff'] } }, /userCollection/],
  [{ multiTenant: { tenant: 'shop' } }, /"multiTenant.tenant"/],
  [{ debug: 'yes' }, /"debug" must be/],
])('refuses %j at start-up', async (options, message) => {
  await expect(build(options)).rejects.toThrow(message)
})

it('refuses a slug that the host has taken', async () => {
  const collections = [{ auth: true, fields: [], slug: 'customers' }]
  await expect(build({}, { collections })).rejects.toThrow(/"slugs.customers".*userCollection/)
})

it("runs its queue beside the host's, unless told not to", async () => {
  const queuesOf = async (options, autoRun) => {
    const { jobs } = await build({ notifications: true, ...options }, { jobs: { autoRun } })
    return (await (jobs.autoRun.call?.() ?? jobs.autoRun)).map(({ queue }) => queue)
  }
  const theirs = [{ queue: 'theirs' }]
  expect(await queuesOf({}, theirs)).toEqual(['theirs', 'reserve'])
  expect(await queuesOf({}, () => theirs)).toEqual(['theirs', 'reserve'])
  expect(await queuesOf({ jobs: { autoRun: false } }, theirs)).toEqual(['theirs'])
})

it("names a provider's missing setting", () => {
  expect(() => google({ clientId: 'id', clientSecret: undefined })).toThrow(
    'google({ clientSecret })',
  )
})

describe('the admin components', () => {
  it('get their labels in every language, since Payload shares them between users', async () => {
    const { flattenedFields } = (await build()).collections.find(
      ({ slug }) => slug === 'reservations',
    )
    const custom = flattenedFields.filter(({ admin }) => admin?.components?.Field)
    expect(custom.map(({ name }) => name)).toContain('startTime')
    expect(custom.filter(({ label }) => !(label.ar && label.en)).map(({ name }) => name)).toEqual(
      [],
    )
  })

  async function componentsOf(options) {
    const config = await build(options)
    const { admin, flattenedFields } = config.collections.find(
      ({ slug }) => slug === 'reservations',
    )
    const fieldOf = (name) =>
      flattenedFields.find((each) => each.name === name).admin.components.Field
    return {
      availabilityOverview: config.admin.components?.views?.['reservation-availability']?.Component,
      availabilityTimeField: fieldOf('startTime'),
      calendarView: admin.components.views?.list.Component,
      customerField: fieldOf('customer'),
      dashboardWidget: config.admin.dashboard.widgets.find(({ slug }) => slug !== 'collections')
        ?.Component,
      reservationDetail: config.admin.dependencies.reservationDetail?.path,
    }
  }

  it('can each be replaced or turned off', async () => {
    const slots = Object.keys(await componentsOf())
    const own = Object.fromEntries(slots.map((slot) => [slot, `/own#${slot}`]))
    expect(await componentsOf({ components: own })).toEqual(own)
    expect(
      await componentsOf({ components: Object.fromEntries(slots.map((slot) => [slot, false])) }),
    ).toEqual({})
  })
})

it("gives overrides a flat list of fields, and keeps the host's words", async () => {
  const fields = ({ defaultFields }) => [
    ...defaultFields.filter(({ name }) => name !== 'price'),
    { name: 'sku', type: 'text' },
  ]
  const translations = { en: { reservation: { calendarLanes: 'Timeline' } } }
  const config = await build(
    { collectionOverrides: { services: { fields } }, resourceTypes: ['hire-car'] },
    { i18n: { translations } },
  )
  expect(fieldsOf(config, 'services').filter((name) => name === 'sku' || name === 'price')).toEqual(
    ['sku'],
  )
  expect(config.i18n.translations.en.reservation).toMatchObject({
    calendarDay: 'Day',
    calendarLanes: 'Timeline',
    optionHireCar: 'Hire car',
  })
})
