import { beforeAll, describe, expect, it, vi } from 'vitest'

import { clocks, refusedAt, useApp, weekly } from '../support/useApp.js'

const app = useApp({ slotHolds: { enabled: true } })
const date = '2030-06-11'
const at = (clock, day = date) => `${day}T${clock}:00.000Z`

let ada, bob
beforeAll(async () => void ([ada, bob] = [await app.newCustomer(), await app.newCustomer()]))

/** The booking's id, or the limit that refused it. */
async function attempt(offer, startTime, extra = {}, as = ada) {
  const { body, status } = await app.book({ ...offer, startTime, ...extra }, as ?? undefined)
  return status === 201 ? { id: body.id } : `${status} ${body.errors[0].field}`
}
const booked = { id: expect.anything() }
const cancel = ({ id }) => app.post('/cancel', { reservationId: id }, ada)
async function complete({ id }) {
  for (const status of ['confirmed', 'completed']) await app.update('reservations', id, { status })
}

it('bookingLimit counts active bookings', async () => {
  const offer = await app.offer({ bookingLimit: 2 })
  const [first, second] = [await attempt(offer, at('09:00')), await attempt(offer, at('10:00'))]
  const message =
    'Booking limit reached. This service allows 2 active bookings at a time. Cancel one to book another.'
  expect((await app.book({ ...offer, startTime: at('11:00') }, ada)).body).toEqual({
    code: 'limit_reached',
    error: message,
    errors: [{ field: 'bookingLimit', message }],
    message,
    name: 'UnprocessableEntityError',
    statusCode: 422,
  })
  expect(await attempt(offer, at('16:00'), {}, bob)).toEqual(booked)

  await cancel(first)
  expect(await attempt(offer, at('11:00'))).toEqual(booked)
  await complete(second)
  expect(await attempt(offer, at('12:00'))).toEqual(booked)
})

it("a resource's bookingLimit counts across services, for that resource only", async () => {
  const offer = await app.offer({}, { bookingLimit: 1 })
  const other = await app.offer()
  await app.update('resources', offer.resource, { services: [offer.service, other.service] })
  await attempt(offer, at('09:00'))
  expect(await attempt({ ...other, resource: offer.resource }, at('10:00'))).toBe(
    '422 bookingLimit',
  )
  expect(await attempt(other, at('10:00'))).toEqual(booked)
})

it('dailyBookingLimitCount counts one local day', async () => {
  const offer = await app.offer({ dailyBookingLimitCount: 1 }, { timezone: 'Australia/Brisbane' })
  const first = await attempt(offer, '2030-03-05T06:00Z')
  const slots = await app.slots({ ...offer, endDate: '2030-03-06', startDate: '2030-03-05' }, ada)
  expect(slots[0].start).toBe(at('23:00', '2030-03-05'))
  expect(await attempt(offer, '2030-03-04T23:00Z')).toBe('422 dailyBookingLimitCount')
  expect(await attempt(offer, '2030-03-05T23:00Z')).toEqual(booked)
  await cancel(first)
  expect(await attempt(offer, '2030-03-04T23:00Z')).toEqual(booked)
})

it.each([
  'dailyBookingLimitCount',
  'dailyBookingLimitMinutes',
  'weeklyBookingLimitCount',
  'monthlyBookingLimitCount',
])('%s goes by the days of each resource, where they are in several zones', async (name) => {
  const limit = name.endsWith('Minutes') ? 60 : 1
  const { resource, service } = await app.offer({ [name]: limit }, { timezone: 'America/New_York' })
  const tokyo = await app.resourceFor(service, { timezone: 'Asia/Tokyo' })
  // A Saturday in August in New York, and a Sunday in September in Tokyo.
  await attempt({ resource, service }, '2030-08-31T16:00')
  const ask = (query) =>
    app.get(
      '/slots',
      { endDate: '2030-09-01', service, startDate: '2030-08-31', timezone: 'Asia/Tokyo', ...query },
      ada,
    )
  const { limits, slots } = (await ask({})).body
  const inTokyo = slots.filter(({ resources }) => resources.includes(tokyo))
  expect(new Set(inTokyo.map(({ localStart }) => localStart.slice(0, 10)))).toEqual(
    new Set(['2030-08-31']),
  )
  expect(clocks(inTokyo)).toEqual(clocks((await ask({ resource: tokyo })).body.slots))
  expect(new Set(limits.map((each) => JSON.stringify(each))).size).toBe(limits.length)
  expect(await attempt({ service }, '2030-08-31T01:00Z')).toEqual(booked)
})

it('knows the first release’s guests and customers by their phone, from the start-up on', async () => {
  const { config, db } = app.payload
  const offer = await app.offer({ bookingLimit: 1 })
  const { id: customer } = await db.create({
    collection: 'customers',
    data: { email: 'old@example.com', firstName: 'Old', lastName: 'Hand', phone: '0172 999 8877' },
  })
  const guest = { email: 'older@example.com', name: 'Older', phone: '+49 171 1234567' }
  for (const [booker, from, to] of [
    [{ customer }, '09:00', '10:00'],
    [{ guest, guestKey: guest.email }, '10:00', '11:00'],
  ]) {
    const data = { ...offer, ...booker, endTime: at(to), startTime: at(from), status: 'confirmed' }
    await db.create({ collection: 'reservations', data })
  }
  await config.onInit(app.payload)
  for (const phone of ['+49 172 9998877', '0171 123 45 67']) {
    expect(await attempt(offer, at('14:00'), { guest: { name: 'Again', phone } }, null)).toBe(
      '422 bookingLimit',
    )
  }
})

it('dailyBookingLimitMinutes adds the lengths up', async () => {
  const offer = await app.offer({
    dailyBookingLimitMinutes: 180,
    duration: 30,
    durationType: 'flexible',
  })
  const between = (from, to) => attempt(offer, at(from), { endTime: at(to) })
  expect([
    await between('09:00', '10:30'),
    await between('14:00', '15:00'),
    await between('16:00', '17:00'),
  ]).toEqual([booked, booked, '422 dailyBookingLimitMinutes'])
  expect(await app.slots({ ...offer, date, duration: 60 }, ada)).toEqual([])
  expect(await between('16:00', '16:30')).toEqual(booked)
})

it('maxBookingLimit counts completed and cancelled bookings too', async () => {
  const offer = await app.offer({ maxBookingLimit: 2 })
  await complete(await attempt(offer, at('09:00')))
  await cancel(await attempt(offer, at('10:00')))
  expect(await attempt(offer, at('11:00'))).toBe('422 maxBookingLimit')
})

it('maxResourceBookingLimit counts for each resource, and assignment goes round it', async () => {
  const offer = await app.offer({ assignment: 'least-booked', maxResourceBookingLimit: 3 })
  const other = await app.resourceFor(offer.service)
  for (const clock of ['09:00', '10:00', '11:00']) await complete(await attempt(offer, at(clock)))
  expect(await attempt(offer, at('12:00'))).toBe('422 maxResourceBookingLimit')
  expect((await app.slots({ date, service: offer.service }, ada))[0].resources).toEqual([other])
  expect(
    (await app.book({ service: offer.service, startTime: at('12:00') }, ada)).body.resource,
  ).toBe(other)
})

it('the booking window has a near and a far end', async () => {
  const offer = await app.offer({ bookAheadUnit: 3, bookAheadValue: 60, bookInAdvance: 1440 })
  vi.setSystemTime(at('09:30'))
  expect(await attempt(offer, at('15:00'))).toBe('422 bookInAdvance')
  expect(await attempt(offer, at('10:00', '2030-06-12'))).toEqual(booked)
  expect(await attempt(offer, at('10:00', '2030-08-20'))).toBe('422 bookAheadValue')
  expect(clocks(await app.slots({ ...offer, date: '2030-08-10' }))).toEqual(['09:00'])
})

it.each([
  [1, 7 * 1440],
  [2, 168],
  [3, 7],
  [4, 1],
])('bookAheadUnit %i', async (bookAheadUnit, bookAheadValue) => {
  const offer = await app.offer({ bookAheadUnit, bookAheadValue })
  vi.setSystemTime(at('10:30', '2030-06-04'))
  expect(clocks(await app.slots({ ...offer, date }))).toEqual(['09:00', '10:00'])
})

it('all apply together, 0 means none, and /slots tells the customer their use', async () => {
  const offer = await app.offer({
    bookAheadUnit: 3,
    bookAheadValue: 14,
    bookingLimit: 5,
    dailyBookingLimitCount: 1,
    maxBookingLimit: 0,
  })
  vi.setSystemTime(at('00:00', '2030-06-01'))
  await attempt(offer, at('09:00'))
  expect(await attempt(offer, at('10:00'))).toBe('422 dailyBookingLimitCount')
  expect(await attempt(offer, at('10:00', '2030-06-16'))).toBe('422 bookAheadValue')

  const { service } = offer
  expect((await app.get('/slots', { ...offer, date }, ada)).body).toMatchObject({
    limits: [
      { limit: 5, name: 'bookingLimit', remaining: 4, service, used: 1 },
      { date, limit: 1, name: 'dailyBookingLimitCount', remaining: 0, service, used: 1 },
    ],
    reason: 'limit_reached',
    slots: [],
  })
  const { body } = await app.get('/slots', { ...offer, date })
  expect([body.slots.length, body.limits]).toEqual([7, undefined])
})

describe('whom they bind', () => {
  it('a guest, known by email or else by phone', async () => {
    const offer = await app.offer({ bookingLimit: 1 }, { quantity: 9 })
    const asGuest = (details) =>
      attempt(offer, at('09:00'), { guest: { name: 'Jo', ...details } }, null)
    expect([
      await asGuest({ email: 'jo@example.com' }),
      await asGuest({ email: ' JO@example.com', phone: '1' }),
    ]).toEqual([booked, '422 bookingLimit'])
    expect([
      await asGuest({ phone: '+1 555-0100' }),
      await asGuest({ phone: '1 (555) 0100' }),
    ]).toEqual([booked, '422 bookingLimit'])
  })

  it('staff and server code, unless they override', async () => {
    const offer = await app.offer({ bookingLimit: 1 })
    await attempt(offer, at('09:00'))
    const data = { ...offer, customer: ada.id, startTime: at('10:00') }
    expect(await refusedAt(app.reserve(data))).toEqual(['startTime', 'bookingLimit'])
    expect((await app.book(data, app.staff)).status).toBe(422)
    expect((await app.book({ ...data, overrideRules: true }, ada)).status).toBe(422)
    expect((await app.book({ ...data, overrideRules: true }, app.staff)).status).toBe(201)

    const { id } = await attempt(offer, at('11:00'), {}, bob)
    expect(await refusedAt(app.update('reservations', id, { customer: ada.id }))).toEqual([
      'startTime',
      'bookingLimit',
    ])
  })

  it('and a visitor who names a customer learns nothing of them', async () => {
    const offer = await app.offer({ bookingLimit: 1 })
    await attempt(offer, at('09:00'))
    const body = { customer: ada.id, service: offer.service, startTime: at('10:00') }
    expect((await app.post('/book', body)).status).toBe(403)
  })

  it('a service that is slipped in as an item', async () => {
    const [trial, other] = [await app.offer({ maxBookingLimit: 1 }), await app.offer()]
    expect(await attempt(other, at('09:00'), { items: [trial] })).toEqual(booked)
    expect(await attempt(other, at('10:00'), { items: [trial] })).toBe('422 maxBookingLimit')
  })

  it('holds, so that they are no way round', async () => {
    const offer = await app.offer({ bookingLimit: 1 })
    const hold = (clock, as?) => app.post('/hold', { ...offer, startTime: at(clock) }, as)
    const [own, anonymous] = [await hold('09:00', ada), await hold('10:00')]
    expect((await hold('11:00', ada)).status).toBe(422)
    expect(await attempt(offer, at('12:00'))).toBe('422 bookingLimit')
    expect(await attempt(offer, at('09:00'), { holdToken: own.body.token })).toEqual(booked)
    expect(await attempt(offer, at('10:00'), { holdToken: anonymous.body.token })).toBe(
      '422 bookingLimit',
    )
  })
})

describe('a move', () => {
  const move = ({ id }, startTime, extra = {}, as = ada) =>
    app.post('/reschedule', { reservationId: id, startTime, ...extra }, as)

  it('neither conflicts with itself nor counts against itself', async () => {
    const offer = await app.offer({ dailyBookingLimitCount: 1, slotInterval: 15 })
    const booking = await attempt(offer, at('11:30'))
    expect(clocks(await app.slots({ ...offer, date, reservation: booking.id }, ada))).toContain(
      '11:45',
    )
    expect((await app.get('/slots', { ...offer, date, reservation: booking.id }, bob)).status).toBe(
      403,
    )
    expect((await move(booking, at('11:45'))).body).toMatchObject({
      endTime: at('12:45'),
      startTime: at('11:45'),
    })
  })

  it('that is refused leaves the old booking standing', async () => {
    const offer = await app.offer({ dailyBookingLimitCount: 1 })
    const booking = await attempt(offer, at('10:00'))
    await attempt(offer, at('10:00', '2030-06-12'))
    await attempt(offer, at('14:00'), {}, bob)
    const before = await app.reload(booking.id)

    const targets = [at('14:00'), at('12:00', '2030-06-12'), at('20:00'), at('10:00', '2020-06-11')]
    for (const [index, status] of [409, 422, 400, 400].entries())
      expect((await move(booking, targets[index])).status).toBe(status)
    expect(await app.reload(booking.id)).toEqual(before)
  })

  it('keeps a flexible length unless given an end, and can change the resource', async () => {
    const offer = await app.offer({ duration: 30, durationType: 'flexible' })
    const tokyo = await app.resourceFor(offer.service, {
      hours: weekly('00:00-24:00'),
      timezone: 'Asia/Tokyo',
    })
    const booking = await attempt(offer, at('09:00'), { endTime: at('10:30') })
    expect((await app.slots({ ...offer, date, reservation: booking.id }, ada))[0].end).toBe(
      at('10:30'),
    )
    expect((await move(booking, at('13:00'))).body.endTime).toBe(at('14:30'))
    expect((await move(booking, at('14:00'), { endTime: at('14:30') })).body.endTime).toBe(
      at('14:30'),
    )
    expect((await move(booking, '2030-06-11T18:00', { resource: tokyo })).body).toMatchObject({
      resource: tokyo,
      startTime: at('09:00'),
    })
  })

  it('needs notice from a customer, and a booking that is not over', async () => {
    const offer = await app.offer()
    const booking = await attempt(offer, at('10:00'))
    vi.setSystemTime(at('12:00', '2030-06-10'))
    expect((await move(booking, at('10:00', '2030-06-20'))).body.code).toBe('notice_too_short')
    expect(
      (await app.get('/slots', { ...offer, date, reservation: booking.id }, ada)).body,
    ).toMatchObject({ reason: 'too_late_to_move', slots: [] })
    expect((await move(booking, at('10:00', '2030-06-20'), {}, app.staff)).status).toBe(200)
    await cancel(booking)
    expect((await move(booking, at('11:00', '2030-06-20'), {}, app.staff)).body.code).toBe(
      'invalid_transition',
    )
  })
})
