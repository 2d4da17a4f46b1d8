import { describe, expect, it, vi } from 'vitest'

import { clocks, refusedAt, tally, useApp, weekly } from '../support/useApp.js'

const at = (clock, day = 11) => `2030-06-${String(day).padStart(2, '0')}T${clock}:00.000Z`
const TEN = at('10:00')
const date = '2030-06-11'

const app = useApp({ calendar: { weekStartsOn: 1 }, slotHolds: { enabled: true } })
const codeOf = async (answer) => (await answer).body.code ?? 'done'
const policyOf = async (policy) =>
  (await app.post('/policies', { name: 'Policy', ...policy }, app.staff)).body
const patch = (as, { id }, body) =>
  app.request('PATCH', `/reservations/${id}?depth=0`, { as, body })
const block = (resource, from, to) =>
  app.create('reservation-blocks', { endTime: to, resource, startTime: from })
const location = async (data) =>
  (await app.create('reservation-locations', { name: 'Place', ...data })).id
const minutes = (count) => ({ minutes: count })

describe('the reference documents', () => {
  it('converts a live hold under the rules that it was taken with', async () => {
    const { id: policy, version } = await policyOf({})
    const offer = await app.offer({ policy })
    const take = async (startTime) => (await app.post('/hold', { ...offer, startTime })).body.token
    const [holdToken, lapsing] = [await take(at('14:00')), await take(at('15:00'))]
    const body = {
      constraints: { buffers: { after: minutes(30) } },
      rules: [{ match: { days: 'everyday', type: 'weekly' }, windows: [['09:00', '12:00']] }],
    }
    await app.request('PUT', `/reserve/policies/${policy}`, { as: app.staff, body })
    await app.update('services', offer.service, { duration: 90 })

    expect((await app.book({ holdToken })).body).toMatchObject({
      bufferTimeAfter: 0,
      endTime: at('15:00'),
      policyVersion: version,
    })
    vi.setSystemTime(Date.now() + 3_600_000)
    expect(await codeOf(app.book({ holdToken: lapsing }))).toBe('policy_closed')
  })

  it('books and holds at the location that is named', async () => {
    const [main, branch] = [await location({ primary: true }), await location()]
    const { resource, service } = await app.offer()
    const there = await app.resourceFor(service, { location: branch })
    const slot = { service, startTime: TEN }
    expect(await codeOf(app.book({ ...slot, location: branch, resource }))).toBe('other_location')
    expect((await app.post('/hold', { ...slot, location: branch, resource })).status).toBe(409)
    expect((await app.book({ ...slot, location: branch })).body.resource).toBe(there)
    expect((await app.post('/hold', { ...slot, location: branch, resource: 'any' })).status).toBe(
      409,
    )
    expect((await app.get('/slots', { date, location: 'primary', service })).body).toMatchObject({
      location: main,
    })
    expect((await app.book({ ...slot, location: 'primary' })).body.resource).toBe(resource)
    expect(await codeOf(app.book({ ...slot, location: 999_999 }))).toBe('location_not_found')
  })

  it("lets a fixed service be booked for any of its policy's lengths, and keeps that in a move", async () => {
    const { id: policy } = await policyOf({
      constraints: { duration: { allowed: [minutes(30), minutes(60)] } },
    })
    const offer = await app.offer({ duration: 30, policy })
    const { body } = await app.book({ ...offer, endTime: at('15:00'), startTime: at('14:00') })
    expect(body.endTime).toBe(at('15:00'))
    expect((await app.book({ ...offer, endTime: at('10:45'), startTime: TEN })).status).toBe(422)
    expect(
      (await patch(app.staff, body, { endTime: body.endTime, startTime: TEN })).body.doc.endTime,
    ).toBe(at('11:00'))
    expect((await app.slots({ ...offer, date, duration: 60 }))[0]).toMatchObject({
      end: at('10:00'),
    })
  })

  it('packs starts onto a grid', async () => {
    const { id: policy } = await policyOf({ constraints: { grid: { interval_minutes: 15 } } })
    const offer = await app.offer(
      { bufferTimeAfter: 15, policy, slotStrategy: 'packed' },
      { hours: weekly('10:00-14:00') },
    )
    expect(clocks(await app.slots({ ...offer, date }))).toEqual(['10:00', '11:15', '12:30'])
  })

  it('refuses a closed rule with windows', async () => {
    const rules = [{ closed: true, match: { date, type: 'date' }, windows: [['12:00', '13:00']] }]
    expect((await policyOf({ rules })).errors[0].field).toBe('rules.0.closed')
  })

  it("applies a rule's overrides on the days that it decides", async () => {
    const { id: policy } = await policyOf({
      constraints: { grid: { interval_minutes: 60 } },
      rules: [
        { match: { days: 'everyday', type: 'weekly' } },
        {
          match: { date, type: 'date' },
          overrides: { buffers: { after: minutes(20) }, grid: { interval_minutes: 240 } },
        },
      ],
    })
    const offer = await app.offer({ policy })
    expect(
      clocks(await app.slots({ ...offer, endDate: '2030-06-12', startDate: date })).slice(0, 4),
    ).toEqual(['12:00', '16:00', '09:00', '10:00'])
    expect(await codeOf(app.book({ ...offer, startTime: TEN }))).toBe('policy_grid')
    expect((await app.book({ ...offer, startTime: at('12:00') })).body.bufferTimeAfter).toBe(20)
    expect((await app.book({ ...offer, startTime: at('10:00', 12) })).body.bufferTimeAfter).toBe(0)
  })

  it('lists slots between instants, for 30 days, and with what cannot be had', async () => {
    const offer = await app.offer(
      {},
      { hours: weekly('09:00-12:00'), quantity: 2, timezone: 'Asia/Kolkata' },
    )
    const startTime = '2030-06-11T10:00'
    for (let i = 0; i < 2; i++) await app.book({ ...offer, startTime })
    const between = { ...offer, endTime: '2030-06-11T12:00+05:30', startTime }
    const { body } = await app.get('/slots', { ...between, includeUnavailable: true }, app.staff)
    expect(body).toMatchObject({
      ...offer,
      days: [{ bookingCount: 2 }],
      endDate: date,
      location: null,
      startDate: date,
    })
    expect(body.slots).toMatchObject([
      { capacity: 2, localStart: '2030-06-11T10:00:00+05:30', reason: 'slot_taken', remaining: 0 },
      { capacity: 2, localStart: '2030-06-11T11:00:00+05:30', remaining: 2 },
    ])
    expect(await app.slots(between)).toEqual([body.slots[1]])
    const { days, endDate, startDate } = (await app.get('/slots', offer)).body
    expect([startDate, endDate, days.length, days[0].bookingCount]).toEqual([
      '2029-12-01',
      '2029-12-30',
      30,
      undefined,
    ])
  })
})

describe('an edit', () => {
  it('adds a night to a stay under way, whoever asks', async () => {
    const customer = await app.newCustomer()
    const offer = await app.offer({ bookInAdvance: 60, durationType: 'full-day', maxDays: 9 })
    const stay = (await app.book({ ...offer, endTime: '2030-06-12', startTime: date }, customer))
      .body
    await block(offer.resource, at('12:00'), at('13:00'))
    await block(offer.resource, at('12:00', 15), at('13:00', 15))
    vi.setSystemTime(at('18:00'))
    expect((await patch(app.staff, stay, { endTime: '2030-06-13' })).status).toBe(200)
    expect((await patch(customer, stay, { endTime: '2030-06-14' })).status).toBe(200)
    expect((await patch(app.staff, stay, { endTime: '2030-06-15' })).status).toBe(400)
    expect((await patch(customer, stay, { endTime: '2030-06-12' })).status).toBe(400)
  })

  it('is not held to the rules that have changed for what it leaves alone', async () => {
    const offer = await app.offer({ bufferTimeAfter: 0 }, { quantity: 2 })
    const other = await app.resourceFor(offer.service)
    const [first, second] = [
      await app.reserve({ ...offer, startTime: TEN }),
      await app.reserve({ ...offer, startTime: TEN }),
    ]
    await app.update('resources', offer.resource, { quantity: 1 })
    await app.update('services', offer.service, {
      bookInAdvance: 600,
      bufferTimeAfter: 30,
      duration: 90,
    })
    vi.setSystemTime(at('09:00'))

    const items = [{ resource: other, startTime: at('10:00', 12) }]
    expect(await app.update('reservations', first.id, { items })).toMatchObject({
      bufferTimeAfter: 0,
      endTime: at('11:00'),
    })
    expect((await app.update('reservations', second.id, { resource: other })).resource).toBe(other)
    expect(
      await refusedAt(app.update('reservations', second.id, { startTime: at('12:00') })),
    ).toContain('bookInAdvance')
  })
})

describe('limits', () => {
  it('let go of a visit that is over', async () => {
    const [offer, guest] = [await app.offer({ bookingLimit: 1 }), app.guest()]
    await app.book({ ...offer, guest, startTime: TEN })
    const later = () => app.book({ ...offer, guest, startTime: '2030-09-11T10:00Z' })
    expect((await later()).status).toBe(422)
    vi.setSystemTime(at('11:00'))
    expect((await later()).status).toBe(201)
  })

  it('know one person by account, email and phone', async () => {
    const offer = await app.offer({ maxBookingLimit: 1 }, { quantity: 9 })
    const customer = await app.newCustomer({ phone: '+33 1 99 00 12 34' })
    const asGuest = async (contact) =>
      (await app.book({ ...offer, guest: { name: 'Jo', ...contact }, startTime: TEN })).status
    expect((await app.book({ ...offer, startTime: TEN }, customer)).status).toBe(201)
    expect([
      await asGuest({ email: customer.email.toUpperCase() }),
      await asGuest({ email: 'other@example.com', phone: '۰۱۹۹۰۰۱۲۳۴' }),
      await asGuest({ email: 'jost@bäckerei.example', phone: '۰۲۹۹ ۰۰۱۲۳۴' }),
      await asGuest({ email: 'jost@xn--bckerei-5wa.example' }),
      await asGuest({ phone: '02 99 00 12 34' }),
    ]).toEqual([422, 422, 201, 422, 422])

    const later = await app.newCustomer({ phone: '0299001234' })
    expect((await app.book({ ...offer, startTime: TEN }, later)).status).toBe(422)
    expect(await app.slots({ ...offer, customer: later.id, date }, app.staff)).toEqual([])
    expect((await app.get('/slots', { ...offer, customer: later.id, date }, customer)).status).toBe(
      403,
    )
    const { reservations } = (await app.get('/guest-bookings', { customer: later.id }, app.staff))
      .body
    expect(reservations).toMatchObject([{ startTime: TEN }])
  })

  it('count weeks and months, and visits that took place', async () => {
    const [offer, guest] = [
      await app.offer({ monthlyBookingLimitCount: 2, weeklyBookingLimitCount: 1 }),
      app.guest(),
    ]
    const on = async (day, month = '06') =>
      (await app.book({ ...offer, guest, startTime: `2030-${month}-${day}T10:00Z` })).body
    const { id } = await on('10')
    vi.setSystemTime(at('12:00', 10))
    for (const status of ['confirmed', 'completed'])
      await app.update('reservations', id, { status })
    const answers = [await on('16'), await on('17'), await on('24'), await on('01', '07')]
    expect(answers.map(({ errors }) => errors?.[0].field)).toEqual([
      'weeklyBookingLimitCount',
      undefined,
      'monthlyBookingLimitCount',
      undefined,
    ])
  })

  it('are exact under a race', async () => {
    const race = async (count, make) =>
      tally(await Promise.all(Array.from({ length: count }, (_, i) => app.book(...make(i)))))
    const hour = (i) => at(`${String(9 + i).padStart(2, '0')}:00`)
    const full = await app.offer({}, { maxBookingsPerDay: 3 })
    expect(await race(8, (i) => [{ ...full, startTime: hour(i) }])).toEqual({ 201: 3, 422: 5 })
    expect((await app.get('/slots', { ...full, date })).body.reason).toBe('limit_reached')

    const customer = await app.newCustomer({ phone: '030 5550123' })
    const ways = [
      [{}, customer],
      [{ guest: { email: customer.email, name: 'Jo', phone: '+49305550123' } }],
      [{ guest: { name: 'Jo', phone: '030-5550123' } }],
    ]
    for (const [limit, startOf] of [
      [{ weeklyBookingLimitCount: 1 }, hour],
      [{ oneAtATime: true }, () => at('10:00', 20)],
    ]) {
      const { service } = await app.offer(limit)
      const resources = []
      while (resources.length < 6) resources.push(await app.resourceFor(service))
      const make = (i) => [
        { ...ways[i % 3][0], resource: resources[i], service, startTime: startOf(i) },
        ways[i % 3][1],
      ]
      expect(await race(6, make)).toEqual({ 201: 1, 422: 5 })
    }
  })

  it("leave a day's slots at 12 queries with every rule on", async () => {
    const rules = [
      {
        match: { days: 'everyday', type: 'weekly' },
        overrides: { grid: { interval_minutes: 30 } },
      },
    ]
    const { id: policy } = await policyOf({ rules })
    const limits = {
      bookingLimit: 9,
      maxBookingLimit: 9,
      monthlyBookingLimitCount: 9,
      oneAtATime: true,
      weeklyBookingLimitCount: 9,
    }
    const room = await app.resourceFor(null, { hours: null, maxBookingsPerDay: 9 })
    const place = await location({ holidayCountry: 'DE' })
    const offer = await app.offer(
      { ...limits, onlyListedStarts: true, policy, requiredResources: [room] },
      { location: place, maxBookingsPerDay: 9 },
    )
    const customer = await app.newCustomer({ phone: '030 5550199' })
    await app.book({ ...offer, startTime: TEN }, customer)
    await app.post('/hold', { ...offer, startTime: at('14:00') }, customer)
    for (const [query, as] of [
      [{}, customer],
      [{ customer: customer.id }, app.staff],
    ]) {
      app.queries.length = 0
      expect(await app.slots({ ...offer, ...query, date }, as)).toHaveLength(9)
      expect(app.queries.length).toBeLessThanOrEqual(12)
    }
  })
})

describe("a service's settings", () => {
  it('lists and books today while the day is still open', async () => {
    const offer = await app.offer(
      { durationType: 'full-day' },
      { hours: weekly('15:00-22:00'), quantity: 9 },
    )
    for (const [now, isOpen] of [
      ['10:00', true],
      ['16:00', true],
      ['22:30', false],
    ]) {
      vi.setSystemTime(at(now))
      const listed = await app.slots({ ...offer, date })
      expect([listed.length, await codeOf(app.book({ ...offer, startTime: date }))]).toEqual(
        isOpen ? [1, 'done'] : [0, 'in_the_past'],
      )
    }
  })

  it('confirms automatically, or on approval with its own notice', async () => {
    const customer = await app.newCustomer()
    const instant = await app.offer({ cancellationNoticePeriod: 1, confirmation: 'automatic' })
    const vetted = await app.offer({ cancellationNoticePeriod: 48, confirmation: 'approval' })
    const book = async (offer, startTime) =>
      (await app.book({ ...offer, startTime }, customer)).body
    const [sure, request, approved] = [
      await book(instant, TEN),
      await book(vetted, TEN),
      await book(vetted, at('12:00')),
    ]
    expect([sure.status, request.status]).toEqual(['confirmed', 'pending'])

    const confirm = () => app.post('/confirm', { reservationId: approved.id }, app.staff)
    await confirm()
    expect(
      (
        await app.post(
          '/reschedule',
          { reservationId: approved.id, startTime: at('14:00') },
          customer,
        )
      ).body.status,
    ).toBe('pending')
    await confirm()
    vi.setSystemTime(at('08:00'))
    const cancel = ({ id }) => codeOf(app.post('/cancel', { reservationId: id }, customer))
    expect([await cancel(sure), await cancel(request), await cancel(approved)]).toEqual([
      'done',
      'done',
      'notice_too_short',
    ])
  })

  it('lets nobody get round the notice by making an approved booking a request again', async () => {
    const customer = await app.newCustomer()
    const offer = await app.offer({ confirmation: 'approval' })
    const { body } = await app.book({ ...offer, startTime: TEN }, customer)
    await app.post('/confirm', { reservationId: body.id }, app.staff)
    vi.setSystemTime(at('08:00'))
    expect((await patch(customer, body, { guestCount: 2 })).body.doc.status).toBe('pending')
    expect(await codeOf(app.post('/cancel', { reservationId: body.id }, customer))).toBe(
      'notice_too_short',
    )
  })

  it('keeps the public to listed starts', async () => {
    const offer = await app.offer({ onlyListedStarts: true })
    const between = { ...offer, startTime: at('10:20') }
    expect(
      tally([
        await app.book(between),
        await app.book({ ...between, resource: undefined }),
        await app.post('/hold', between),
      ]),
    ).toEqual({ 400: 3 })
    expect((await app.get('/explain', between, app.staff)).body.reasons).toMatchObject([
      { code: 'not_listed' },
    ])
    expect(
      tally([
        await app.book({ ...offer, startTime: at('14:00') }),
        await app.book({ ...between, guest: app.guest() }, app.staff),
      ]),
    ).toEqual({ 201: 2 })
  })

  it('hides a service that is for staff alone', async () => {
    const offer = await app.offer({ staffOnly: true })
    const slot = { ...offer, startTime: TEN }
    const asItem = { ...(await app.offer()), items: [slot], startTime: TEN }
    expect(
      tally([
        await app.get('/slots', { ...offer, date }),
        await app.book(slot),
        await app.book({ ...slot, resource: undefined }),
        await app.book(asItem),
        await app.post('/hold', slot),
      ]),
    ).toEqual({ 404: 5 })
    expect((await app.get('/catalog')).body.services.map(({ id }) => id)).not.toContain(
      offer.service,
    )
    expect(await app.slots({ ...offer, date }, app.staff)).toHaveLength(8)
    expect((await app.book({ ...slot, guest: app.guest() }, app.staff)).status).toBe(201)
  })
})

describe('for staff', () => {
  it('a code finds a booking, and opens nothing for others; their notes are their own', async () => {
    const customer = await app.newCustomer()
    const { body } = await app.book(
      { ...(await app.offer()), bookingCode: 'MINE', staffNotes: 'VIP', startTime: TEN },
      customer,
    )
    expect(body.bookingCode).toMatch(/^[2-9A-Z]{8}$/)
    const typed = { bookingCode: body.bookingCode.toLowerCase().replace(/..../, '$& ') }
    expect((await app.post('/lookup', typed, app.staff)).body.reservation).toMatchObject({
      id: body.id,
    })
    expect((await app.post('/lookup', typed)).status).toBe(400)
    expect((await app.reload(body.id)).staffNotes).toBeFalsy()
    await patch(app.staff, body, { staffNotes: 'Pays late' })
    expect(
      JSON.stringify((await app.post('/lookup', { reservationId: body.id }, customer)).body),
    ).not.toContain('Pays late')
  })

  it('finds customers however they are written', async () => {
    const { id } = await app.newCustomer({ firstName: 'Hélène', phone: '05 99 00 77 88' })
    for (const q of ['helene', 'HÉLÈNE', '0599007788', '+33 5 99 00 77 88', '۰۵۹۹۰۰'])
      expect([q, (await app.get('/customers', { q }, app.staff)).body]).toMatchObject([q, [{ id }]])
  })

  it('reopens a booking to the status that it had, if its time is still free', async () => {
    const offer = await app.offer()
    const { id } = await app.reserve({ ...offer, startTime: TEN })
    for (const status of ['confirmed', 'cancelled'])
      await app.update('reservations', id, { cancellationReason: 'Ill', status })
    const rival = await app.reserve({ ...offer, startTime: TEN })
    const reopen = () => app.post('/reopen', { reservationId: id }, app.staff)
    expect((await reopen()).status).toBe(409)
    await app.update('reservations', rival.id, { status: 'cancelled' })
    expect((await reopen()).body).toMatchObject({ cancellationReason: null, status: 'confirmed' })
  })

  it('lists what a later block, closure or capacity stands against, and not what they knew of', async () => {
    const offer = await app.offer({}, { quantity: 2 })
    const book = async (startTime, data) => (await app.reserve({ ...offer, startTime, ...data })).id
    await block(offer.resource, at('14:00'), at('15:00'))
    await book(at('14:00'), { overrideRules: true })
    const [late, blocked, closed] = [
      await book(at('20:00', 12)),
      await book(TEN),
      await book(at('10:00', 12)),
    ]
    const pair = [await book(at('10:00', 13)), await book(at('10:00', 13))]
    const conflicts = async (query) =>
      (
        await app.get('/conflicts', { resource: offer.resource, ...query }, app.staff)
      ).body.conflicts.map(({ reasons, reservation }) => [
        reservation.id,
        ...reasons.map(({ code }) => code),
      ])
    expect(await conflicts()).toEqual([])

    await block(offer.resource, at('10:30'), at('12:00'))
    await app.create('schedules', {
      exceptions: [{ date: '2030-06-12' }],
      name: 'Closed',
      resource: offer.resource,
    })
    await app.update('resources', offer.resource, { quantity: 1 })
    const all = await conflicts()
    expect(all.slice(0, 3)).toEqual([
      [blocked, 'blocked'],
      [closed, 'outside_schedule'],
      [late, 'outside_schedule'],
    ])
    expect(all.slice(3).sort()).toEqual(pair.map((id) => [id, 'over_capacity']).sort())

    expect(await conflicts({ reservation: pair[1] })).toEqual([[pair[1], 'over_capacity']])

    await app.post('/confirm', { reservationId: blocked }, app.staff)
    expect(await conflicts({ endDate: date, startDate: date })).toEqual([[blocked, 'blocked']])
    await app.update('reservations', blocked, { overrideRules: true })
    expect(await conflicts({ endDate: date, startDate: date })).toEqual([])
  })
})

describe('an app that had fields of the new names', () => {
  const own = (...fields) => ({ fields: ({ defaultFields }) => [...defaultFields, ...fields] })
  const app = useApp({
    collectionOverrides: {
      reservations: own(
        { name: 'bookingCode', type: 'number' },
        { name: 'location', type: 'text' },
      ),
      services: own({
        type: 'row',
        fields: [
          { name: 'staffOnly', type: 'checkbox' },
          { name: 'confirmation', type: 'text' },
        ],
      }),
    },
  })

  it('keeps them as its own', async () => {
    const offer = await app.offer({ confirmation: 'automatic', staffOnly: true })
    const { body } = await app.book({
      ...offer,
      bookingCode: 7,
      location: 'At home',
      startTime: TEN,
    })
    expect(body).toMatchObject({ bookingCode: 7, location: 'At home', status: 'pending' })
  })
})
