import { describe, expect, it, vi } from 'vitest'

import { clocks, refusedAt, useApp, weekly } from '../support/useApp.js'

const getExternalBusy = vi.fn(async () => [])
const app = useApp({ getExternalBusy, slotHolds: { enabled: true } })
const date = '2030-06-11'
const at = (clock, day = date) => `${day}T${clock}:00.000Z`
const listed = async (query, as?) => clocks(await app.slots({ date, ...query }, as))
const idOf = async (collection, data = {}) =>
  (await app.create(collection, { name: 'Layer', ...data })).id
const block = (data) => idOf('reservation-blocks', data)
const remove = (collection, id) => app.payload.delete({ collection, id })

async function layered(locationData = {}, resourceData = {}) {
  const location = await idOf('reservation-locations', locationData)
  const group = await idOf('reservation-groups', { location })
  const offer = await app.offer({}, { group, location, ...resourceData })
  return { offer, owners: { ...offer, group, location } }
}

describe('faults that other booking systems have had', () => {
  it('blocks every day of a long time off', async () => {
    const offer = await app.offer({}, { hours: weekly('09:00-11:00'), timezone: 'Europe/Rome' })
    await block({
      endTime: '2030-05-08 10:00',
      resource: offer.resource,
      startTime: '2030-05-06 10:00',
    })
    const days = ['2030-05-06', '2030-05-07', '2030-05-08']
    expect(await Promise.all(days.map((day) => listed({ ...offer, date: day })))).toEqual([
      ['07:00'],
      [],
      ['08:00'],
    ])
  })

  it('counts notice in real hours over a clock change', async () => {
    const offer = await app.offer(
      { bookInAdvance: 168 * 60 },
      { hours: weekly('09:00-12:00'), timezone: 'America/New_York' },
    )
    vi.setSystemTime('2030-10-27T14:30Z')
    expect(await listed({ ...offer, date: '2030-11-03' })).toEqual(['15:00', '16:00'])
  })

  it('opens a closed day with an override', async () => {
    const hours = weekly('09:00-17:00', 'mon', 'tue', 'wed', 'thu', 'fri')
    const offer = await app.offer({}, { hours, timezone: 'America/Chicago' })
    await idOf('schedules', {
      dateOverrides: [{ date: '2030-06-15', endTime: '12:00', startTime: '10:00' }],
      resource: offer.resource,
    })
    expect(await listed({ ...offer, date: '2030-06-15' })).toEqual(['15:00', '16:00'])
  })

  it('keeps a weekly block on its local days', async () => {
    const offer = await app.offer({}, { hours: weekly('00:00-24:00'), timezone: 'Europe/Helsinki' })
    await block({
      endTime: '2030-01-07T22:00Z',
      resource: offer.resource,
      rrule: 'FREQ=WEEKLY;BYDAY=MO,TU,WE,FR,SA,SU',
      startTime: '2030-01-06T22:00Z',
    })
    const slots = await app.slots({ ...offer, endDate: '2030-01-20', startDate: '2030-01-07' })
    expect([slots.length, slots[0].start, slots[23].end, slots[24].start, slots[47].end]).toEqual([
      48,
      at('22:00', '2030-01-09'),
      at('22:00', '2030-01-10'),
      at('22:00', '2030-01-16'),
      at('22:00', '2030-01-17'),
    ])
  })
})

describe.each(['location', 'group', 'resource', 'service'])('the %s layer', (kind) => {
  it('has weekly hours, overrides and exceptions', async () => {
    const { offer, owners } = await layered({}, kind === 'resource' ? { hours: null } : {})
    await idOf('schedules', {
      dateOverrides: [{ date: '2030-06-12', endTime: '16:00', startTime: '15:00' }],
      exceptions: [{ date: '2030-06-13' }],
      [kind]: owners[kind],
      recurringSlots: weekly('10:30-13:00'),
    })
    expect(
      await listed({ ...offer, date: undefined, endDate: '2030-06-13', startDate: date }),
    ).toEqual(['10:30', '11:30', '15:00'])
    expect((await app.book({ ...offer, startTime: at('09:00') })).body.code).toBe(
      'outside_schedule',
    )
  })

  it('has blocks and recurring blocks, which take the whole resource and no other', async () => {
    const [{ offer, owners }, other] = [await layered({}, { quantity: 5 }), await layered()]
    await block({ endTime: at('15:00'), [kind]: owners[kind], startTime: at('10:00') })
    await block({
      endTime: at('17:00', '2030-01-01'),
      [kind]: owners[kind],
      rrule: 'FREQ=WEEKLY',
      startTime: at('16:00', '2030-01-01'),
    })
    expect(await listed(offer)).toEqual(['09:00', '15:00'])
    expect(await listed(other.offer)).toHaveLength(8)
    expect(await app.book({ ...offer, startTime: at('16:00') })).toMatchObject({
      body: { code: 'blocked' },
      status: 409,
    })
  })
})

describe('a location', () => {
  it('lends its zone to its resources, and keeps it for its own hours', async () => {
    const { offer, owners } = await layered({ timezone: 'Europe/London' })
    await idOf('schedules', { location: owners.location, recurringSlots: weekly('08:00-16:00') })
    const remote = await app.resourceFor(offer.service, {
      location: owners.location,
      timezone: 'America/New_York',
    })
    await app.resourceFor(offer.service)

    expect((await listed(offer))[0]).toBe('08:00')
    expect(await listed({ resource: remote, service: offer.service })).toEqual(['13:00', '14:00'])
    const slots = await app.slots({ date, location: owners.location, service: offer.service })
    expect(new Set(slots.flatMap(({ resources }) => resources))).toEqual(
      new Set([offer.resource, remote]),
    )
  })

  it('closes on the public holidays of its country and region', async () => {
    const reasons = async (holidays) => {
      const { offer } = await layered({ timezone: 'Europe/Berlin', ...holidays })
      const days = ['2030-01-06', '2030-10-03', '2030-12-24']
      return Promise.all(
        days.map(async (day) => (await app.get('/slots', { ...offer, date: day })).body.reason),
      )
    }
    expect(await reasons({ holidayCountry: 'de' })).toEqual([undefined, 'holiday', undefined])
    expect(await reasons({ holidayCountry: 'DE', holidayRegion: 'de-by' })).toEqual([
      'holiday',
      'holiday',
      undefined,
    ])

    const { offer } = await layered({ holidayCountry: 'US', timezone: 'America/Los_Angeles' })
    expect((await app.book({ ...offer, startTime: '2030-07-04T16:00' })).body.code).toBe('holiday')
    expect((await app.book({ ...offer, startTime: '2030-07-03T16:00' })).status).toBe(201)
  })

  it('has a booking window', async () => {
    const { offer } = await layered({ bookAheadUnit: 2, bookAheadValue: 5, bookInAdvance: 120 })
    vi.setSystemTime(at('08:30'))
    expect(await listed(offer)).toEqual(['11:00', '12:00', '13:00'])
    expect((await app.book({ ...offer, startTime: at('14:00') })).body.errors[0].field).toBe(
      'bookAheadValue',
    )
  })

  it('that is primary holds the resources with none, and there is only one', async () => {
    const offer = await app.offer()
    const first = await idOf('reservation-locations', { primary: true, timezone: 'Asia/Tokyo' })
    expect((await listed(offer))[0]).toBe('00:00')
    const second = await idOf('reservation-locations', { primary: true, timezone: 'Asia/Dubai' })
    expect((await listed(offer))[0]).toBe('05:00')
    await remove('reservation-locations', second)
    expect(
      (await app.payload.findByID({ collection: 'reservation-locations', id: first })).primary,
    ).toBe(false)
  })
})

it('a block with no owner blocks everything', async () => {
  const offer = await app.offer()
  const id = await block({ endTime: at('16:00'), startTime: at('09:00') })
  expect(await listed(offer)).toEqual(['16:00'])
  await remove('reservation-blocks', id)
})

describe('overrideRules', () => {
  it('takes staff past a block but not past capacity, and records who', async () => {
    const offer = await app.offer()
    await block({ endTime: at('17:00'), resource: offer.resource, startTime: at('09:00') })
    const data = { ...offer, guest: app.guest(), startTime: at('10:00') }
    expect((await app.book(data, app.staff)).status).toBe(409)
    expect((await app.book({ ...data, overrideRules: true })).status).toBe(409)

    const { body } = await app.book({ ...data, overrideRules: true }, app.staff)
    expect(body).toMatchObject({
      overriddenAt: expect.stringMatching(/^2029/),
      overriddenBy: expect.stringContaining(app.staff.email),
    })
    expect((await app.book({ ...data, overrideRules: true }, app.staff)).body.code).toBe(
      'slot_taken',
    )
    expect(
      (await app.reserve({ ...data, overrideRules: true, startTime: at('15:00') })).overriddenBy,
    ).toBe('server')
  })

  it('does not carry over to a later move', async () => {
    const [offer, customer] = [await app.offer(), await app.newCustomer()]
    await block({ endTime: at('14:00'), resource: offer.resource, startTime: at('09:00') })
    const { id } = await app.reserve({
      ...offer,
      customer: customer.id,
      overrideRules: true,
      startTime: at('10:00'),
    })
    const move = (as, extra?) =>
      app.post('/reschedule', { reservationId: id, startTime: at('12:00'), ...extra }, as)
    expect([
      (await move(customer, { overrideRules: true })).status,
      (await move(app.staff)).status,
    ]).toEqual([409, 409])
    expect((await move(app.staff, { overrideRules: true })).status).toBe(200)
  })
})

describe('getExternalBusy', () => {
  it('takes the whole resource, and is asked once per resource and request', async () => {
    const { resource: a, service } = await app.offer({}, { quantity: 3 })
    const b = await app.resourceFor(service)
    getExternalBusy.mockImplementation(async ({ resourceId }) =>
      resourceId === a ? [{ end: at('16:00'), label: 'Private', start: at('09:30') }] : [],
    )
    const asked = async (request) => {
      getExternalBusy.mockClear()
      return [await request(), getExternalBusy.mock.calls.map(([{ resourceId }]) => resourceId)]
    }

    expect(await asked(() => listed({ resource: a, service }))).toEqual([['16:00'], [a]])
    expect(
      (await asked(() => app.slots({ endDate: '2030-07-11', service, startDate: date })))[1],
    ).toEqual([a, b])
    expect(await asked(() => app.book({ service, startTime: at('10:00') }))).toMatchObject([
      { body: { resource: b } },
      [a, b],
    ])
    expect(
      await asked(() => app.book({ resource: a, service, startTime: at('10:00') })),
    ).toMatchObject([{ body: { code: 'external_busy' }, status: 409 }, [a]])
  })

  it('counts as free when it fails', async () => {
    getExternalBusy.mockImplementation(({ req }) =>
      req.payload.findByID({ collection: 'services', id: 999_999, req }),
    )
    const offer = await app.offer()
    expect((await app.book({ ...offer, startTime: at('10:00') })).status).toBe(201)
    expect(await app.storedOn(offer.resource)).toHaveLength(1)
    expect(app.logs.at(-1)).toMatch(/getExternalBusy failed/)
    getExternalBusy.mockImplementation(async () => [])
  })
})

describe('/explain', () => {
  it('names every rule and record in the way, to staff alone', async () => {
    const customer = await app.newCustomer()
    const policy = await idOf('reservation-policies', { constraints: { grid: 60 } })
    const location = await idOf('reservation-locations', { holidayCountry: 'FR' })
    const offer = await app.offer(
      { bookingLimit: 1, policy },
      { hours: null, location, quantity: 2 },
    )
    const schedule = await idOf('schedules', {
      recurringSlots: weekly('09:00-17:00'),
      resource: offer.resource,
    })
    const time = at('17:00', '2030-07-14')
    const booking = await app.reserve({ ...offer, customer: customer.id, startTime: time })
    await app.post('/hold', { ...offer, startTime: time }, app.staff)
    const blockId = await block({ endTime: at('18:00', '2030-07-14'), location, startTime: time })

    const query = { ...offer, customer: customer.id, startTime: '2030-07-14 16:30' }
    const { body } = await app.get('/explain', query, app.staff)
    expect(body.bookable).toBe(false)
    expect(body.reasons.map(({ code, collection, id }) => [code, collection, id])).toEqual([
      ['outside_schedule', 'schedules', schedule],
      ['holiday', 'reservation-locations', location],
      ['policy_grid', 'reservation-policies', policy],
      ['blocked', 'reservation-blocks', blockId],
      ['limit_reached', 'services', offer.service],
      ['slot_taken', 'reservations', booking.id],
      ['slot_taken', 'reservation-holds', expect.anything()],
    ])
    expect(
      (await app.get('/explain', { ...offer, startTime: at('10:00') }, app.staff)).body,
    ).toEqual({ bookable: true, reasons: [] })
    expect([
      (await app.get('/explain', query)).status,
      (await app.get('/explain', query, customer)).status,
    ]).toEqual([401, 403])
  })
})

it('refuses a bad rule, zone, recurrence or time when it is saved, naming the field', async () => {
  const { resource, service } = await app.offer()
  const times = { endTime: at('11:00'), resource, startTime: at('10:00') }
  const cases = [
    ['resources', { timezone: 'Europe/Berln' }, 'timezone'],
    ['resources', { quantity: 1.5 }, 'quantity'],
    ['services', { bookAheadUnit: 5, duration: 30 }, 'bookAheadUnit'],
    ['services', { bufferTimeAfter: 1441, duration: 30 }, 'bufferTimeAfter'],
    ['reservation-locations', { timezone: 'CEST+1' }, 'timezone'],
    ['reservation-locations', { holidayCountry: 'Germany' }, 'holidayCountry'],
    ['reservation-locations', { holidayCountry: 'DE', holidayRegion: 'CA' }, 'holidayRegion'],
    ['schedules', {}, 'resource'],
    ['schedules', { resource, service }, 'service'],
    [
      'schedules',
      { recurringSlots: weekly('9am-17:00', 'mon'), resource },
      'recurringSlots.0.startTime',
    ],
    [
      'schedules',
      { dateOverrides: [{ date, endTime: '24:30', startTime: '09:00' }], resource },
      'dateOverrides.0.endTime',
    ],
    ['schedules', { exceptions: [{ date: '06/07/2030' }], resource }, 'exceptions.0.date'],
    [
      'schedules',
      { exceptions: [{ date, endDate: '2030-06-10' }], resource },
      'exceptions.0.endDate',
    ],
    ['reservation-blocks', { ...times, endTime: at('10:00') }, 'endTime'],
    ['reservation-blocks', { ...times, service }, 'service'],
    ['reservation-blocks', { ...times, rrule: 'FREQ=MINUTELY' }, 'rrule'],
    ['reservation-blocks', { ...times, rrule: 'every monday' }, 'rrule'],
    ['reservation-blocks', { ...times, rrule: 'FREQ=WEEKLY;BYMONTHDAY=3' }, 'rrule'],
    ['reservation-policies', { rules: [{ type: 'date' }] }, 'rules.0.date'],
    [
      'reservation-policies',
      { constraints: { duration: { max: 30, min: 60 } } },
      'constraints.duration.max',
    ],
  ]
  for (const [collection, data, field] of cases)
    expect(await refusedAt(idOf(collection, data))).toEqual([field])
})
