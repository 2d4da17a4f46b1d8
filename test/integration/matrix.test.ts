import { formatNames } from 'payload'
import { afterAll, beforeAll, expect, it } from 'vitest'

import { google } from '../../src/exports/google.js'
import { startFakeGoogle } from '../fakes/fakeGoogle.js'
import { useReceiver } from '../fakes/webhookReceiver.js'
import { connectCalendar, SERVER_URL } from '../support/connectCalendar.js'
import { graphql } from '../support/graphql.js'
import { tenancy } from '../support/tenancy.js'
import { useApp, weekly } from '../support/useApp.js'

// Everything here is one tenant's. The owner owns the resource, and the customer has the booking.
const CALLERS = ['anonymous', 'guest', 'customer', 'otherCustomer', 'owner', 'otherTenant', 'staff']

/** Create, read, update and delete, for each caller in that order. */
const COLLECTIONS = {
  customers: '                   ---- ---- -ru- ---- ---- ---- crud',
  'reservation-blocks': '        ---- ---- ---- ---- crud ---- crud',
  'reservation-deliveries': '    ---- ---- ---- ---- ---- ---- -ru-',
  'reservation-groups': '        ---- ---- -r-- -r-- -r-- ---- crud',
  'reservation-locations': '     ---- ---- -r-- -r-- -r-- ---- crud',
  'reservation-policies': '      ---- ---- ---- ---- ---- ---- crud',
  'reservation-policy-versions': '---- ---- ---- ---- ---- ---- -r--',
  reservations: '                ---- ---- -r-- ---- -r-- ---- crud',
  resources: '                   ---- ---- ---- ---- crud ---- crud',
  schedules: '                   ---- ---- ---- ---- crud ---- crud',
  services: '                    ---- ---- -r-- -r-- -r-- ---- crud',
}

const PUBLIC = '200 200 200 200 200 200 200'
const BOOKING = '401 200 200 403 403 404 200'
const DESK = '401 401 403 403 200 200 200'
const RESOURCE = '401 401 403 403 200 404 200'

/** Each caller's status. A guest is anonymous, but has the booking's token. */
const ROUTES = {
  'GET /reserve/agenda': DESK,
  'GET /reserve/agenda/version': DESK,
  'GET /reserve/availability': PUBLIC,
  'POST /reserve/book': '201 201 201 201 201 403 201',
  'POST /reserve/cancel': BOOKING,
  'GET /reserve/catalog': PUBLIC,
  'POST /reserve/confirm': '401 401 403 403 403 404 200',
  'GET /reserve/customers': '401 401 403 403 403 200 200',
  'GET /reserve/effective-timezone': RESOURCE,
  'GET /reserve/explain': RESOURCE,
  'POST /reserve/hold': '201 201 201 201 201 403 201',
  'POST /reserve/hold/release': PUBLIC,
  'POST /reserve/lookup': BOOKING,
  'GET /reserve/openapi.json': PUBLIC,
  'GET /reserve/overview': DESK,
  'POST /reserve/policies': '401 401 403 403 403 201 201',
  'PUT /reserve/policies/:policy': '401 401 403 403 403 403 200',
  'POST /reserve/reschedule': BOOKING,
  'GET /reserve/resource-availability': RESOURCE,
  'GET /reserve/resource/:id/externalCalendar': RESOURCE,
  'POST /reserve/resource/:id/externalCalendar': RESOURCE,
  'POST /reserve/resource/:id/externalCalendar/createUnavailabilityBulk': RESOURCE,
  'PUT /reserve/resource/:id/externalCalendar/:externalCalendarId/regenerateAuthUrl': RESOURCE,
  'DELETE /reserve/resource/:id/externalCalendar/:externalCalendarId': RESOURCE,
  'GET /reserve/resource/:id/externalCalendars/list': RESOURCE,
  'POST /reserve/resource/:id/externalCalendars/select': RESOURCE,
  'POST /reserve/resource/:id/externalCalendars/:externalCalendarId/select': RESOURCE,
  'GET /reserve/slots': PUBLIC,
  'GET /reservation-customer-search': DESK,
}

/** A secret in the request decides these, and signing in is no substitute. */
const BY_SECRET = [
  'GET /reserve/calendar/callback',
  'POST /reserve/calendar/notifications/:provider',
  'GET /reserve/feed/:file',
]

const [fake, receiver] = [await startFakeGoogle(), await useReceiver()]
afterAll(fake.close)
const app = useApp(
  {
    calendarSync: { providers: [google(fake.config)] },
    resourceOwnerMode: { adminRoles: ['staff', 'manager'], ownerCollection: 'users' },
    slotHolds: { enabled: true, maxActivePerCustomer: false },
    webhooks: [receiver.config],
  },
  { ...tenancy(), serverURL: SERVER_URL },
)

let callers, offer, tenant
let serial = 0
const create = async (collection, data) => (await app.create(collection, { ...data, tenant })).id
const nextStart = () => new Date(Date.UTC(2030, 5, 1 + ++serial, 10)).toISOString()
const newResource = (data = {}) =>
  create('resources', { name: 'Secret', owner: callers.owner.id, ...data })

beforeAll(async () => {
  tenant = (await app.create('tenants', { name: 'Ours' })).id
  const other = (await app.create('tenants', { name: 'Theirs' })).id
  const member = async (role, of) => ({
    ...(await app.signIn('users', { role, tenants: [{ tenant: of }] })),
    tenant: of,
  })
  callers = {
    customer: await app.newCustomer({ firstName: 'Secret', tenant }),
    otherCustomer: await app.newCustomer({ tenant }),
    otherTenant: await member('manager', other),
    owner: await member('host', tenant),
    staff: await member('manager', tenant),
  }
  const service = await create('services', { duration: 60, name: 'Service' })
  offer = { resource: await newResource({ services: [service] }), service }
  await create('schedules', {
    name: 'Hours',
    recurringSlots: weekly('09:00-17:00'),
    resource: offer.resource,
  })
})

function dataFor(collection) {
  const [name, startTime] = ['New', nextStart()]
  const special = {
    customers: {
      email: `new${serial}@example.com`,
      firstName: name,
      lastName: name,
      password: 'only-for-tests',
    },
    'reservation-blocks': {
      endTime: startTime.replace('T10', 'T11'),
      resource: offer.resource,
      startTime,
    },
    'reservation-deliveries': {},
    'reservation-policy-versions': {},
    reservations: { ...offer, customer: callers.customer.id, startTime },
    resources: { name, owner: callers.owner.id },
    schedules: { name, resource: offer.resource },
    services: { duration: 30, name },
  }
  return { ...(special[collection] ?? { name }), tenant }
}

async function targetIn(collection, operation) {
  if (collection === 'customers' && operation !== 'd') return callers.customer.id
  if (collection === 'reservation-policy-versions') await targetIn('reservation-policies', 'r')
  else if (collection === 'reservation-deliveries')
    await targetIn('reservations', 'r').then(app.flush)
  else return create(collection, dataFor(collection))
  return (await app.payload.find({ collection, depth: 0, limit: 1 })).docs[0].id
}

async function byRest(as, collection, operation, id) {
  const method = { c: 'POST', d: 'DELETE', r: 'GET', u: 'PATCH' }[operation]
  const body = { c: dataFor(collection), u: {} }[operation]
  const { status } = await app.request(method, `/${collection}/${id ?? ''}`, { as, body })
  expect(status).toBeLessThan(500)
  return status < 300
}

/** GraphQL wants these though they have defaults. */
const REQUIRED = { resources: 'quantity: 1', services: 'durationType: fixed' }

async function byGraphql(as, collection, operation, id) {
  const type = formatNames(collection).singular
  const data = JSON.stringify(dataFor(collection))
    .replace(/"(\w+)":/g, '$1:')
    .replace('{', `{ ${REQUIRED[collection] ?? ''} `)
  const target = `id: ${JSON.stringify(id)}`
  const query = {
    c: `mutation { done: create${type}(data: ${data}) { id } }`,
    d: `mutation { done: delete${type}(${target}) { id } }`,
    r: `{ done: ${type}(${target}) { id } }`,
    u: `mutation { done: update${type}(${target}, data: {}) { id } }`,
  }[operation]
  return Boolean((await graphql(app, as, query)).data?.done)
}

it.each([
  ['REST', byRest],
  ['GraphQL', byGraphql],
])('every collection keeps to its table through %s', async (_, attempt) => {
  const [found, wanted] = [{}, {}]
  for (const [collection, row] of Object.entries(COLLECTIONS)) {
    const cells = []
    let target = await targetIn(collection, 'r')
    const spare = await targetIn(collection, 'd')
    for (const caller of CALLERS) {
      let cell = ''
      for (const operation of 'crud') {
        const isOwn = collection !== 'customers' || operation !== 'd'
        const isDone = await attempt(
          callers[caller],
          collection,
          operation,
          operation === 'c' ? undefined : isOwn ? target : spare,
        )
        cell += isDone ? operation : '-'
        if (isDone && operation === 'd') target = await targetIn(collection, 'r')
      }
      cells.push(cell)
    }
    found[collection] = cells.join(' ')
    wanted[collection] = row.trim()
  }
  expect(found).toEqual(wanted)
})

it('every other collection of the plugin is closed to all', async () => {
  const closed = Object.keys(app.payload.collections).filter(
    (slug) => slug.startsWith('reservation-') && !COLLECTIONS[slug],
  )
  expect(closed).toHaveLength(7)
  for (const collection of closed) {
    for (const caller of CALLERS) {
      for (const method of ['POST', 'GET', 'PATCH', 'DELETE']) {
        const { status } = await app.request(method, `/${collection}?where[id][exists]=true`, {
          as: callers[caller],
          body: method === 'GET' ? undefined : {},
        })
        expect([collection, caller, method, status]).toEqual([collection, caller, method, 403])
      }
    }
  }
  const { data } = await graphql(
    app,
    callers.staff,
    '{ __schema { queryType { fields { name } } } }',
  )
  const names = data.__schema.queryType.fields.map(({ name }) => name.toLowerCase())
  expect(names).toContain('reservationblocks')
  expect(closed.filter((slug) => names.includes(slug.replaceAll('-', '')))).toEqual([])
})

async function call(route, caller) {
  const [method, pattern] = route.split(' ')
  const as = callers[caller]
  const isGuest = caller === 'guest'
  const params = { id: offer.resource }
  const input = {
    ...offer,
    date: '2030-06-11',
    end: '2030-06-12',
    provider: 'google',
    q: 'e',
    start: '2030-06-11',
    startTime: nextStart(),
    tenant: route.includes('catalog') ? tenant : undefined,
  }
  if (/agenda|overview|Bulk/.test(route))
    Object.assign(input, {
      endDate: input.date,
      resource: undefined,
      service: undefined,
      startDate: input.date,
    })
  if (/book$/.test(route) && !/customer/i.test(caller)) input.guest = app.guest()
  if (/release/.test(route)) input.token = 'unknown'
  if (/cancel|confirm|lookup|reschedule/.test(route)) {
    const booking = await app.reserve(
      { ...offer, customer: isGuest ? undefined : callers.customer.id, startTime: nextStart() },
      { showHiddenFields: true },
    )
    Object.assign(input, {
      reservationId: booking.id,
      token: isGuest ? booking.cancellationToken : undefined,
    })
  }
  if (/:policy/.test(route)) params.policy = await create('reservation-policies', { name: 'Old' })
  if (/Calendars|Bulk|:externalCalendarId/.test(route))
    params.externalCalendarId = await connected()

  const query =
    method === 'GET' || /Bulk/.test(route)
      ? new URLSearchParams(JSON.parse(JSON.stringify(input)))
      : ''
  const body = /policies/.test(route)
    ? { name: 'New', rules: [] }
    : /select/.test(route)
      ? {}
      : input
  return app.request(method, `${pattern.replace(/:(\w+)/g, (_, name) => params[name])}?${query}`, {
    as,
    body: method === 'GET' ? undefined : body,
    headers: as?.tenant ? { cookie: `payload-tenant=${as.tenant}` } : {},
  })
}

/** The id of a connection of the resource's, made if it has none. */
async function connected() {
  const where = { email: { exists: true } }
  const { docs } = await app.payload.find({ collection: 'reservation-calendar-accounts', where })
  if (docs.length > 0) return docs[0].id
  fake.addAccount()
  await connectCalendar(app, offer.resource, 'google')
  return connected()
}

it('every route keeps to its table', async () => {
  const shape = (route) => route.replace(/:\w+/g, ':')
  expect(
    app.config.endpoints
      .map(({ method, path }) => shape(`${method.toUpperCase()} ${path}`))
      .filter((route) => route.includes(' /reserv'))
      .sort(),
  ).toEqual([...Object.keys(ROUTES), ...BY_SECRET].map(shape).sort())

  const found = {}
  for (const route of Object.keys(ROUTES)) {
    const statuses = []
    for (const caller of CALLERS) {
      const { body, status } = await call(route, caller)
      statuses.push(status)
      if (caller === 'otherTenant' && !route.includes('catalog') && !route.includes('openapi'))
        expect(JSON.stringify(body)).not.toContain('Secret')
    }
    found[route] = statuses.join(' ')
  }
  expect(found).toEqual(ROUTES)
})

it("a synced event's block is its resource's tenant's", async () => {
  const resource = await newResource()
  const tomorrow = (hour) => `2029-12-02T${hour}:00:00Z`
  fake.addAccount().primary.add(tomorrow(10), tomorrow(11))
  await connectCalendar(app, resource, 'google')
  const path = `/reservation-blocks?where[resource][equals]=${resource}`
  const countFor = async (as) => (await app.request('GET', path, { as })).body.totalDocs
  expect([await countFor(callers.staff), await countFor(callers.otherTenant)]).toEqual([1, 0])
})

it('a route that wants a secret gives nothing for a sign-in', async () => {
  for (const caller of CALLERS) {
    const as = callers[caller]
    const answers = [
      await app.get('/calendar/callback', { code: 'a', state: 'b' }, as),
      await app.post('/calendar/notifications/google', {}, as),
      await app.get(`/feed/${offer.resource}.ics`, {}, as),
    ]
    expect(answers.map(({ status }) => status)).toEqual([400, 403, 404])
  }
})
