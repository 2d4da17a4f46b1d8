import fc from 'fast-check'
import { describe, expect, it } from 'vitest'

import { useApp, weekly } from '../support/useApp.js'

const app = useApp({ slotHolds: { enabled: true } })
const date = '2030-06-11'
const TEN = '2030-06-11T10:00:00.000Z'
const problem = ({ body, status }) => [status, body.errors[0].field, body.error]

describe('a date-time', () => {
  it('with no offset is local to the resource, by every way of writing', async () => {
    const offer = await app.offer({}, { quantity: 9, timezone: 'America/New_York' })
    const starts = [
      (await app.book({ ...offer, startTime: '2030-06-11T10:00' })).body.startTime,
      (await app.book({ ...offer, startTime: ' 2030-06-11 10:00 ' })).body.startTime,
      (await app.reserve({ ...offer, startTime: '2030-06-11T10:00' })).startTime,
      (await app.reserve({ ...offer, startTime: new Date('2030-06-11T14:00Z') })).startTime,
    ]
    expect(new Set(starts)).toEqual(new Set(['2030-06-11T14:00:00.000Z']))
  })

  it.each([
    ['2030-03-10T02:30', /does not exist in America\/New_York/],
    ['2030-11-03T01:30', /occurs twice in America\/New_York/],
    ['06/07/2030', /ambiguous/],
    ['2030-06-11 15:00-19:00', /reads like a range/],
    ['2030-06-11', /needs a time of day/],
    ['2030-02-30T10:00Z', /not a valid date/],
    [1907402400000, /must be a date and time/],
    [undefined, /is required/],
  ])('%s is refused with its cause', async (startTime, cause) => {
    const offer = await app.offer({}, { timezone: 'America/New_York' })
    expect(problem(await app.book({ ...offer, startTime }))).toEqual([
      400,
      'startTime',
      expect.stringMatching(cause),
    ])
  })
})

it('takes ids and numbers as strings, blanks as left out, and files as Windows saves them', async () => {
  const { resource, service } = await app.offer({}, { quantity: 9 })
  const text = JSON.stringify({
    customer: '',
    endTime: null,
    guest: { email: '', name: 'Zoë', phone: 5550100 },
    guestCount: ' 2 ',
    resource: ` ${resource} `,
    service: String(service),
    startTime: TEN,
  })
  for (const body of [text, `\uFEFF${text}`, Buffer.from(`\uFEFF${text}`, 'utf16le')]) {
    expect((await app.post('/book', body)).body).toMatchObject({
      guest: { name: 'Zoë', phone: '5550100' },
      guestCount: 2,
      resource,
      service,
    })
  }
  expect(problem(await app.post('/book', Buffer.from(text, 'latin1')))).toEqual([
    400,
    'body',
    'The body is not valid UTF-8.',
  ])
})

it.each([
  ['{"token": "secret",\n "a": nope}', 'it goes wrong at position 27 (line 2, column 8)'],
  ['{"a": 1,}', 'it goes wrong at position 8 (line 1, column 9)'],
  ['{"a": 1} x', 'it goes wrong at position 9 (line 1, column 10)'],
  ['{"a": "b', 'it ends too soon at position 8 (line 1, column 9)'],
])('says where %j stops being JSON, and quotes none of it', async (body, where) => {
  expect(problem(await app.post('/book', body))).toEqual([
    400,
    'body',
    `The body is not valid JSON: ${where}.`,
  ])
})

describe('a form', () => {
  const URL_ENCODED = { 'content-type': 'application/x-www-form-urlencoded' }
  async function submit(body, headers = {}) {
    const response = await app.fetch('http://localhost/api/reserve/book', {
      body,
      headers,
      method: 'POST',
    })
    return { body: await response.json(), status: response.status }
  }
  function toFormData(fields) {
    const form = new FormData()
    for (const [name, value] of Object.entries(fields)) form.append(name, value)
    return form
  }

  it('books in either encoding, with brackets or dots, and so does JSON under its type', async () => {
    const offer = await app.offer({}, { quantity: 9 })
    const guest = { email: 'zoe+a@example.com', name: 'Zoë & Co' }
    const fields = {
      ...offer,
      endTime: '',
      'guest.email': guest.email,
      'guest[name]': guest.name,
      'items[0][resource]': offer.resource,
      'items[0].startTime': '2030-06-11T12:00',
      'metadata[2030][]': 'a',
      startTime: '2030-06-11T10:00',
    }
    for (const body of [
      new URLSearchParams(fields),
      toFormData({ ...fields, cv: new File([], '') }),
    ]) {
      expect((await submit(body)).body).toMatchObject({
        guest,
        items: [{ startTime: '2030-06-11T12:00:00.000Z' }],
        metadata: { 2030: ['a'] },
        startTime: TEN,
      })
    }
    const json = JSON.stringify({ ...offer, guest, notes: 'a=b&c', startTime: TEN })
    expect((await submit(json, URL_ENCODED)).body).toMatchObject({ guest, notes: 'a=b&c' })
  })

  it('is refused with its cause', async () => {
    const cases = [
      [submit('guest=Jo&guest[name]=Jo', URL_ENCODED), 'guest', /both as a value and as a group/],
      [submit('guest[name]=Zo%EB', URL_ENCODED), 'body', /not in UTF-8/],
      [submit('notes=%00', URL_ENCODED), 'notes', /not text/],
      [submit('__proto__[a]=1', URL_ENCODED), 'body', /cannot be used as a key/],
      [submit('{"a":', URL_ENCODED), 'body', /not valid JSON/],
      [submit(toFormData({ cv: new File(['x'], 'cv.txt') })), 'cv', /is a file/],
      [submit('--a', { 'content-type': 'multipart/form-data; boundary=a' }), 'body', /multipart/],
    ]
    for (const [answer, field, cause] of cases) {
      expect(problem(await answer)).toEqual([400, field, expect.stringMatching(cause)])
    }
  })

  it("on another site cannot use its visitor's cookie", async () => {
    const fields = { ...(await app.offer({}, { quantity: 9 })), startTime: TEN }
    const cookie = `payload-token=${(await app.newCustomer()).token}`
    const [form, origin] = [new URLSearchParams(fields), 'https://elsewhere.example']
    const asGuest = new URLSearchParams({ ...fields, 'guest.name': 'Jo', 'guest.phone': '5550100' })
    const answers = [
      await submit(form, { cookie, origin }),
      await submit(form, { cookie, origin: 'null' }),
      await submit(toFormData(fields), { cookie, 'sec-fetch-site': 'same-site' }),
      await submit(JSON.stringify(fields), { 'content-type': 'text/plain', cookie, origin }),
      await submit(form, { cookie, origin: 'http://localhost' }),
      await submit(form, {
        cookie,
        origin: 'https://proxy.example',
        'sec-fetch-site': 'same-origin',
      }),
      await submit(asGuest, { origin }),
    ]
    expect(answers.map(({ status }) => status)).toEqual([403, 403, 403, 403, 201, 201, 201])
  })
})

it('names what is missing, malformed or unknown', async () => {
  const offer = await app.offer()
  const gone = typeof offer.service === 'number' ? 999_999 : 'f'.repeat(24)
  const cases = [
    [app.get('/slots', { date }), 400, 'service'],
    [app.get('/availability', { ...offer, startTime: TEN }), 400, 'endTime'],
    [app.get('/slots', { ...offer, date: '2030-02-30' }), 400, 'date'],
    [app.get('/slots', { ...offer, endDate: '2030-06-10', startDate: date }), 400, 'endDate'],
    [app.get('/slots', { ...offer, date, guestCount: '1.5' }), 400, 'guestCount'],
    [app.get('/slots', { ...offer, date, timezone: 'Mars/Olympus' }), 400, 'timezone'],
    [app.get('/slots', { ...offer, date, service: 'def456' }), 404, 'service'],
    [app.get('/slots', { ...offer, date, resource: gone }), 404, 'resource'],
    [app.get('/slots', { ...offer, date, location: gone }), 404, 'location'],
    [app.post('/book', '{"service":'), 400, 'body'],
    [app.post('/book', []), 400, 'body'],
    [app.book({ ...offer, service: '99999999999', startTime: TEN }), 404, 'service'],
    [app.book({ ...offer, items: [{ resource: gone }], startTime: TEN }), 404, 'items.0.resource'],
    [app.book({ ...offer, guestCount: 0, startTime: TEN }), 400, 'guestCount'],
    [app.book({ ...offer, notes: 'a\0b', startTime: TEN }), 400, 'notes'],
    [
      app.book({ ...offer, guest: { email: 'jo@', name: 'Jo' }, startTime: TEN }),
      400,
      'guest.email',
    ],
    [app.book({ ...offer, startTime: TEN, timezone: 'Berlin' }), 400, 'timezone'],
    [app.post('/cancel', {}, app.staff), 400, 'reservationId'],
    [app.post('/cancel', { reservationId: gone }, app.staff), 404, 'reservationId'],
    [app.get('/customers', {}, app.staff), 400, 'q'],
  ]
  const answers = await Promise.all(cases.map(([answer]) => answer))
  expect(answers.map((answer) => problem(answer).slice(0, 2))).toEqual(
    cases.map(([, ...expected]) => expected),
  )
})

describe('a stated limit is refused by name', () => {
  const tooLarge = (field, figure) => [413, field, expect.stringContaining(figure)]

  it('for the body, without reading on', async () => {
    let sent = 0
    const endless = new ReadableStream({
      pull: (stream) => stream.enqueue(new Uint8Array(++sent && 65_536)),
    })
    expect(problem(await app.post('/book', endless))).toEqual(tooLarge('body', '256 KB'))
    expect(sent).toBeLessThan(10)
  })

  it('for items, the range and q, before any query', async () => {
    const offer = await app.offer()
    const items = Array(101).fill({ resource: offer.resource })
    app.queries.length = 0
    expect(problem(await app.book({ ...offer, items, startTime: TEN }))).toEqual(
      tooLarge('items', '100'),
    )
    expect(
      problem(
        await app.get('/slots', { ...offer, endDate: '2031-01-02', startDate: '2030-01-01' }),
      ),
    ).toEqual(tooLarge('endDate', '366'))
    expect(app.queries).toEqual([])
    expect(problem(await app.get('/customers', { q: 'x'.repeat(201) }, app.staff))).toEqual(
      tooLarge('q', '200'),
    )
    await expect(app.reserve({ ...offer, items, startTime: TEN })).rejects.toMatchObject({
      refusal: { code: 'too_large' },
    })
    expect(
      await app.slots({ ...offer, endDate: '2031-01-01', startDate: '2030-01-01' }),
    ).toHaveLength(366 * 8)
  })

  it('for slots', async () => {
    const offer = await app.offer({ slotInterval: 1 }, { hours: weekly('00:00-24:00') })
    expect(
      problem(
        await app.get('/slots', { ...offer, endDate: '2030-12-31', startDate: '2030-01-01' }),
      ),
    ).toEqual(tooLarge('endDate', '100,000'))
  })

  it('for the starts of all resources, before any booking is read', async () => {
    const hours = weekly('00:00-24:00')
    const { service } = await app.offer({ slotInterval: 1 }, { hours })
    for (let i = 0; i < 50; i++) {
      await app.resourceFor(service, { hours: null })
    }
    await app.create('schedules', { name: 'Hours', recurringSlots: hours, service })
    const query = { endDate: '2030-03-10', service, startDate: '2030-01-01' }
    app.queries.length = 0
    expect(problem(await app.get('/slots', query))).toEqual(tooLarge('endDate', '5,000,000'))
    expect(app.queries.filter((each) => /\breservations\b/.test(each))).toEqual([])
  })

  it('but not for starts that are taken, or beyond the booking window', async () => {
    const year = { endDate: '2030-12-31', startDate: '2030-01-01' }
    const hours = weekly('00:00-24:00')
    const soon = await app.offer(
      { bookAheadUnit: 3, bookAheadValue: 32, slotInterval: 1 },
      { hours },
    )
    expect((await app.slots({ ...soon, ...year })).at(-1).start).toMatch(/^2030-01-02T08:0/)

    const busy = await app.offer({ slotInterval: 5 }, { hours })
    const { id: service } = await app.create('services', { duration: 30 * 1440, name: 'Month' })
    await app.update('resources', busy.resource, { services: [busy.service, service] })
    await app.reserve({ resource: busy.resource, service, startTime: '2030-01-01T00:00Z' })
    expect(await app.slots({ ...busy, ...year })).toHaveLength(335 * 288)
  })
})

it('never answers a mangled request with a 500', async () => {
  const offer = await app.offer({ durationType: 'flexible' }, { quantity: 999 })
  const { id } = await app.reserve({ ...offer, endTime: '2030-06-11T12:00Z', startTime: TEN })
  const good = {
    ...offer,
    date,
    endTime: '2030-06-11T12:00Z',
    guest: app.guest(),
    q: 'a',
    reservationId: id,
    startTime: TEN,
    token: 'x',
  }
  const keys = [
    ...Object.keys(good),
    'items',
    'customer',
    'status',
    'guestCount',
    'holdToken',
    'idempotencyKey',
    'notes',
    'metadata',
    'timezone',
    'duration',
    'resources',
    'reservation',
    'id',
    'createdAt',
    'updatedAt',
    'overrideRules',
  ]
  const odd = fc.constantFrom(
    -1,
    1e99,
    '1e99',
    '1000-01-01T00:00Z',
    '2999-12-31T23:59Z',
    "'; --",
    '\\',
    { $ne: null },
    { $inc: 9 },
    [null],
    [{}],
    [{ resource: {} }],
    true,
  )
  const routes = [
    'GET /slots',
    'GET /explain',
    'GET /customers',
    'POST /book',
    'POST /book',
    'POST /book',
    'POST /hold',
    'POST /hold/release',
    'POST /reschedule',
    'POST /confirm',
  ]

  const property = fc.asyncProperty(
    fc.constantFrom(...routes),
    fc.constantFrom(...keys),
    fc.oneof(odd, odd, fc.jsonValue({ maxDepth: 2 })),
    fc.boolean(),
    async (route, key, value, asStaff) => {
      const [method, path] = route.split(' ')
      const { body, status } = await app[method.toLowerCase()](
        path,
        { ...good, [key]: value },
        asStaff ? app.staff : undefined,
      )
      expect(status, app.logs.at(-1)).toBeLessThan(500)
      if (status >= 400)
        expect(body).toMatchObject({
          code: expect.any(String),
          error: expect.any(String),
          errors: expect.any(Array),
        })
    },
  )
  await fc.assert(property, {
    endOnFailure: true,
    numRuns: 250,
    seed: 2033,
  })
})
