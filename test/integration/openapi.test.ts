import { Validator } from '@seriousme/openapi-schema-validator'
import addFormats from 'ajv-formats'
import Ajv from 'ajv/dist/2020.js'
import fc from 'fast-check'
import { afterAll, beforeAll, expect, it } from 'vitest'

import { google } from '../../src/exports/google.js'
import { startFakeGoogle } from '../fakes/fakeGoogle.js'
import { consentAt, pathOf, SERVER_URL, syncsDone } from '../support/connectCalendar.js'
import { useStripe } from '../support/till.js'
import { useApp } from '../support/useApp.js'

const fake = await startFakeGoogle()
const payments = await useStripe()
const app = useApp(
  {
    ...payments.options,
    calendarSync: { providers: [google(fake.config)] },
    slotHolds: { enabled: true },
    waitlist: true,
  },
  { serverURL: SERVER_URL },
)
fake.push = (address, request) => app.request('POST', pathOf(address), request)
afterAll(async () => (await syncsDone(app), fake.close()))

const ajv = addFormats(new Ajv({ strict: false }))
const succeeded = new Set()
let document, operations

beforeAll(async () => {
  document = (await app.get('/openapi.json')).body
  operations = Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({
      ...operation,
      method: method.toUpperCase(),
      path,
    })),
  )
})

/** Calls a route as the document describes it, and holds the answer to the document. */
async function call(name: string, input = {}, { as = app.staff, ...inPath } = {}) {
  const { method, path, requestBody, responses } = operations.find(
    ({ operationId }) => operationId === name,
  )
  const filled = path.replace(/\{(\w+)\}/g, (_, each) => encodeURIComponent(inPath[each]))
  const address = `/reserve${filled}${requestBody ? '' : `?${new URLSearchParams(input)}`}`
  const { body, headers, status } = await app.request(method, address, {
    as,
    body: requestBody && input,
  })

  const context = `${method} ${address} ${JSON.stringify(input)} answered ${status} ${JSON.stringify(body)}`
  const { content = {} } = status < 400 ? responses[status] : document.components.responses.Error
  const schema = content[headers.get('content-type')?.split(';')[0]]?.schema ?? true
  // Payload's router has its own answer for a path that is no route.
  if (status !== 404 || !body.message)
    expect(ajv.validate(schema, body) || ajv.errorsText(), context).toBe(true)
  expect(status, context).toBeLessThan(500)
  if (status < 400) succeeded.add(name)
  return { body, requestSchema: requestBody?.content['application/json'].schema, status }
}

it('is a valid OpenAPI 3.1 document with every route', async () => {
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true })
  expect(document.servers).toEqual([{ url: `${SERVER_URL}/api/reserve` }])
  const served = app.config.endpoints.filter(({ path }) => path.startsWith('/reserve/'))
  expect(operations).toHaveLength(served.length)
  expect(
    document.paths['/cancel'].post.requestBody.content['application/json'].schema.required,
  ).toEqual(['reservationId'])
})

it('describes a real request and a real answer of every route', async () => {
  async function ok(name, input?, more?) {
    const { body, requestSchema = true, status } = await call(name, input, more)
    expect([name, status < 400, ajv.validate(requestSchema, input ?? {})]).toEqual([
      name,
      true,
      true,
    ])
    return body
  }
  const offer = await app.offer(
    { dailyBookingLimitCount: 5, questions: [{ label: 'Why?' }] },
    { calendarFeed: true },
  )
  const [slot, days] = [
    { ...offer, startTime: '2030-06-11T10:00' },
    { endDate: '2030-06-12', startDate: '2030-06-11' },
  ]
  const as = await app.newCustomer()

  await ok('openApi')
  await ok('catalog', {}, { as })
  await ok('releaseHold', { token: (await ok('hold', slot, { as })).token })
  const { id: reservationId } = await ok(
    'book',
    { ...slot, guestCount: '1', notes: 'Hello' },
    { as },
  )
  for (const name of ['slots', 'availability']) await ok(name, { ...offer, ...days }, { as })
  for (const name of ['agenda', 'agendaVersion', 'overview', 'effectiveTimezone'])
    await ok(name, days)
  await ok('explain', slot)
  for (const name of ['account', 'myBookings', 'embedScript', 'embedLanguage'])
    await ok(name, {}, { as, file: 'de.json' })
  await ok('resourceAvailability', { ...offer, end: days.endDate, start: days.startDate })
  await ok('customers', { q: 'test' })
  for (const name of ['confirm', 'lookUp', 'reschedule', 'cancel', 'reopen', 'cancel'])
    await ok(name, { reservationId, startTime: '2030-06-11T12:00' })
  await ok('conflicts', days)
  await ok('bookSeries', {
    ...slot,
    customer: as.id,
    rrule: 'FREQ=DAILY;COUNT=2',
    startTime: '2020-06-11T10:00',
  })
  await ok('bookSeries', { ...slot, preview: true, rrule: 'FREQ=DAILY;COUNT=2' })
  for (const name of ['history', 'report', 'search'])
    await ok(name, { ...days, q: 'test', reservationId })
  for (const name of ['guestBookings', 'personalData', 'erase']) await ok(name, { customer: as.id })
  const policy = {
    constraints: { grid: { interval_minutes: 30 } },
    name: 'Usual',
    rules: [{ match: { days: ['weekdays'], type: 'weekly' }, windows: [['09:00', '17:00']] }],
  }
  await ok('updatePolicy', policy, await ok('createPolicy', policy))
  const { feedToken } = await app.payload.findByID({ collection: 'resources', id: offer.resource })
  await ok('feed', {}, { file: `${feedToken}.ics` })

  const stay = await app.offer({ durationType: 'nightly' })
  await ok('departures', { ...stay, date: days.startDate })
  const seat = { ...slot, ...(await app.offer({ classSize: 1, waitlist: true })) }
  const seated = await app.reserve(seat)
  const entry = { id: (await ok('joinWaitlist', { ...seat, guest: app.guest() })).id }
  await ok('classes', days)
  await app.update('reservations', seated.id, { status: 'cancelled' })
  for (const name of ['lookUpEntry', 'acceptOffer', 'leaveWaitlist']) await ok(name, entry)
  await ok('moveClass', { ...seat, to: { startTime: '2030-06-11T12:00' } })
  await ok('cancelClass', seat)

  const priced = { ...slot, ...(await app.offer({ payment: 'deposit', price: 80 })) }
  await ok('quote', priced)
  const opened = await ok('checkout', { ...priced, guest: app.guest() })
  await ok('checkoutStatus', opened)
  const event = payments.fake.event('checkout.session.completed', payments.fake.pay(opened))
  if ((await app.request('POST', '/reserve/payments/stripe/webhook', event)).status === 200)
    succeeded.add('paymentWebhook')
  const paid = { id: opened.id, reservationId: (await ok('cancelCheckout', opened)).reservation.id }
  for (const name of ['recordPayment', 'refund', 'dismissProblem', 'payments', 'lookUp'])
    await ok(name, paid)

  fake.addAccount()
  const resource = { id: offer.resource }
  const calendar = {
    ...resource,
    externalCalendarId: (await ok('connectCalendar', { provider: 'google' }, resource)).data.id,
  }
  const { authUrl } = (await ok('regenerateAuthUrl', {}, calendar)).data
  await ok(
    'calendarCallback',
    Object.fromEntries(new URL(await consentAt(authUrl), SERVER_URL).searchParams),
  )
  for (const name of ['showCalendars', 'listCalendars', 'selectCalendars', 'selectCalendarsOf'])
    await ok(name, {}, calendar)
  await ok('syncCalendars', days, resource)
  if ((await fake.notify([...fake.channels.values()][0], 'sync')).status === 200)
    succeeded.add('calendarNotification')
  await ok('disconnectCalendar', {}, calendar)

  expect(
    operations.map(({ operationId }) => operationId).filter((name) => !succeeded.has(name)),
  ).toEqual([])
})

it('never answers malformed input with a failure', { timeout: 180_000 }, async () => {
  const offer = await app.offer(
    { questions: [{ label: 'Why?' }], waitlist: true },
    { quantity: 1000 },
  )
  const { cancellationToken: token, id: reservationId } = await app.reserve({
    ...offer,
    startTime: '2030-06-11T10:00',
  })
  const good = {
    ...offer,
    endDate: '2030-06-12',
    guest: app.guest(),
    name: 'Policy',
    provider: 'google',
    q: 'a',
    reservationId,
    rrule: 'FREQ=DAILY;COUNT=2',
    startDate: '2030-06-11',
    startTime: '2030-06-11T11:00',
    state: 'state',
    token,
  }
  const awkward = fc.constantFrom(
    ...[
      null,
      true,
      -1,
      0,
      1.5,
      2 ** 31,
      1e308,
      '',
      ' ',
      '\0',
      '\ud800',
      "' or 1=1 --",
      '%',
      '\\',
      '__proto__',
      'any',
      'x'.repeat(3000),
    ],
    ...[
      '2030-02-30',
      '0001-01-01T00:00',
      '2999-12-31T23:59:59Z',
      '9999-12-31',
      '2030-06-11T25:00',
      'Asia/Tokyo',
      offer.resource,
    ],
    ...[
      [],
      [null],
      [[]],
      [{}],
      {},
      { $ne: null },
      { id: {} },
      { email: 1, name: [] },
      [{ resource: offer.resource, startTime: 1 }],
    ],
  )
  const value = fc.oneof(
    { arbitrary: awkward, weight: 4 },
    { arbitrary: fc.jsonValue({ maxDepth: 2 }), weight: 1 },
  )
  const callers = fc.constantFrom(app.staff, app.staff, null, await app.newCustomer())

  for (const { operationId, parameters, requestBody } of operations) {
    const known = [
      ...parameters.map(({ name }) => name),
      ...Object.keys(requestBody?.content['application/json'].schema.properties ?? {}),
    ]
    const names = fc.constantFrom(
      ...known,
      'locale',
      ...(operationId === 'book' ? ['metadata', 'id', 'lastChange'] : []),
    )
    const cases = fc.tuple(
      fc.array(fc.tuple(names, value), { maxLength: 2, minLength: 1 }),
      callers,
    )
    for (const [entries, as] of fc.sample(cases, { numRuns: 4 * known.length + 2, seed: 7 })) {
      const input = { ...good, ...Object.fromEntries(entries) }
      const inPath = Object.entries({
        externalCalendarId: 'x',
        file: 'x',
        id: offer.resource,
        ...input,
      })
      const texts = Object.fromEntries(
        inPath.map(([name, each]) => [
          name,
          (typeof each === 'string' ? each : JSON.stringify(each)).toWellFormed(),
        ]),
      )
      await call(operationId, requestBody ? input : texts, { ...texts, as })
    }
  }
})
