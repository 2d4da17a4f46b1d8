import fc from 'fast-check'
import { describe, expect, it, vi } from 'vitest'

import { minuteOf } from '../support/naiveModel.js'
import { clocks, useApp, weekly } from '../support/useApp.js'
import { worlds } from '../support/worlds.js'

const app = useApp({ slotHolds: { enabled: true } })
const date = '2030-06-11'
const at = (clock, day = date) => `${day}T${clock}:00.000Z`
const listed = async (query, as?) => clocks(await app.slots({ date, ...query }, as))

describe('faults that other booking systems have had', () => {
  it.each([
    [
      'ends the last slot by closing',
      'Europe/Berlin',
      '2030-01-15',
      '14:00-18:00',
      50,
      ['13:00', '13:50', '14:40', '15:30'],
    ],
    [
      'keeps hours before a clock change',
      'America/New_York',
      '2030-03-09',
      '13:00-15:00',
      60,
      ['18:00', '19:00'],
    ],
    [
      'keeps hours as clocks go forward',
      'America/New_York',
      '2030-03-10',
      '13:00-15:00',
      60,
      ['17:00', '18:00'],
    ],
    [
      'keeps hours as clocks go back',
      'America/New_York',
      '2030-11-03',
      '13:00-15:00',
      60,
      ['18:00', '19:00'],
    ],
    [
      'counts steps in local time',
      'Asia/Kolkata',
      '2030-07-16',
      '9:00-12:00',
      60,
      ['03:30', '04:30', '05:30'],
    ],
    [
      'closes at midnight',
      'Europe/Madrid',
      '2030-08-10',
      '21:00-24:00',
      60,
      ['19:00', '20:00', '21:00'],
    ],
  ])('%s', async (_, timezone, day, hours, duration, expected) => {
    const offer = await app.offer({ duration }, { hours: weekly(hours), timezone })
    const slots = await app.slots({ ...offer, date: day })
    expect(slots.map(({ start }) => start)).toEqual(expected.map((clock) => at(clock, day)))
    expect((await app.book({ ...offer, startTime: slots.at(-1).start })).status).toBe(201)
  })

  it.each([
    ['one window', weekly('22:30-02:00', 'fri')],
    ['two that touch', [...weekly('22:30-24:00', 'fri'), ...weekly('00:00-02:00', 'sat')]],
  ])('lets slots cross midnight in %s', async (_, hours) => {
    const offer = await app.offer({ slotInterval: 30 }, { hours, timezone: 'Asia/Dhaka' })
    const range = await app.slots({ ...offer, endDate: '2030-01-19', startDate: '2030-01-18' })
    expect(clocks(range)).toEqual(['16:30', '17:00', '17:30', '18:00', '18:30', '19:00'])
    expect(await listed({ ...offer, date: '2030-01-19' })).toEqual(['18:00', '18:30', '19:00'])
    expect((await app.book({ ...offer, startTime: '2030-01-18 23:30' })).status).toBe(201)
  })

  it('puts each buffer on its own side', async () => {
    const offer = await app.offer(
      { bufferTimeAfter: 15, bufferTimeBefore: 60, duration: 30 },
      { hours: weekly('11:00-16:00'), timezone: 'Europe/London' },
    )
    await app.create('reservation-blocks', {
      endTime: '2030-02-05T13:30',
      resource: offer.resource,
      startTime: '2030-02-05T13:00',
    })
    expect(await listed({ ...offer, date: '2030-02-05' })).toEqual([
      '11:00',
      '11:30',
      '12:00',
      '14:30',
      '15:00',
      '15:30',
    ])
  })

  it('loads a neighbour that lies outside the range', async () => {
    const offer = await app.offer({}, { hours: weekly('00:00-03:00') })
    const late = await app.create('services', { bufferTimeAfter: 90, duration: 60, name: 'Late' })
    await app.reserve({
      resource: offer.resource,
      service: late.id,
      startTime: '2030-06-10T22:30Z',
    })
    expect(await listed(offer)).toEqual(['01:00', '02:00'])
  })
})

describe('the answer', () => {
  it('has every part on /slots, and times alone on /availability', async () => {
    const offer = await app.offer(
      {},
      { capacityMode: 'per-guest', hours: weekly('09:00-10:00'), quantity: 8 },
    )
    await app.book({ ...offer, guestCount: 3, startTime: at('09:00') })
    const times = { end: at('10:00'), start: at('09:00') }

    expect((await app.get('/slots', { ...offer, date, guestCount: 2 })).body).toEqual({
      ...offer,
      date,
      days: [{ available: true, closed: false, date }],
      endDate: date,
      firstAvailableDate: date,
      guestCount: 2,
      location: null,
      slots: [
        {
          ...times,
          capacity: 8,
          localStart: `${date}T09:00:00+00:00`,
          remaining: 5,
          resources: [offer.resource],
        },
      ],
      startDate: date,
      timezone: 'UTC',
    })
    expect((await app.get('/availability', { ...offer, date })).body).toEqual({ slots: [times] })
    expect((await app.get('/availability', { ...offer, date, guestCount: 6 })).body).toEqual({
      slots: [],
    })
  })

  it('says why each day of a range has no slot', async () => {
    const hours = [...weekly('09:00-10:00', 'mon', 'tue', 'fri'), ...weekly('09:00-09:30', 'thu')]
    const offer = await app.offer({}, { hours })
    await app.book({ ...offer, startTime: at('09:00') })
    vi.setSystemTime(at('09:01', '2030-06-10'))

    const { body } = await app.get('/slots', {
      ...offer,
      endDate: '2030-06-14',
      startDate: '2030-06-10',
    })
    expect(body.days.map(({ available, closed, reason }) => [available, closed, reason])).toEqual([
      [false, false, 'in_the_past'],
      [false, false, 'all_slots_taken'],
      [false, true, 'closed'],
      [false, false, 'window_too_short'],
      [true, false, undefined],
    ])
    expect(body.firstAvailableDate).toBe('2030-06-14')
    expect((await app.get('/slots', { ...offer, date })).body).toMatchObject({
      firstAvailableDate: null,
      reason: 'all_slots_taken',
    })
  })

  it("means the viewer's days when given a zone", async () => {
    const offer = await app.offer(
      {},
      { hours: weekly('09:00-11:00', 'tue'), timezone: 'Pacific/Auckland' },
    )
    const { body } = await app.get('/slots', {
      ...offer,
      date: '2030-06-10',
      timezone: 'america/los_angeles',
    })
    expect([body.timezone, ...body.slots.map(({ start }) => start)]).toEqual([
      'America/Los_Angeles',
      at('21:00', '2030-06-10'),
      at('22:00', '2030-06-10'),
    ])
  })

  it('lists nothing for what is inactive or not offered', async () => {
    const reason = async (query) => (await app.get('/slots', { date, ...query })).body.reason
    expect(await reason(await app.offer({ active: false }))).toBe('service_inactive')
    expect(await reason(await app.offer({}, { active: false }))).toBe('resource_inactive')
    expect(await reason(await app.offer({}, { services: [] }))).toBe('service_not_offered')
  })
})

describe('schedules', () => {
  it('add up, merge where they touch, and ignore an inactive one', async () => {
    const offer = await app.offer({}, { hours: weekly('09:00-10:30') })
    const schedule = (data) =>
      app.create('schedules', { name: 'More', resource: offer.resource, ...data })
    await schedule({
      manualSlots: [{ date, endTime: '12:00', startTime: '10:30' }],
      scheduleType: 'manual',
    })
    await schedule({ active: false, recurringSlots: weekly('14:00-16:00') })
    expect(await listed(offer)).toEqual(['09:00', '10:00', '11:00'])
    expect(await listed({ ...offer, date: '2030-06-12' })).toEqual(['09:00'])
  })

  it.each(['America/Los_Angeles', 'Pacific/Kiritimati'])(
    "close an exception's own dates in %s",
    async (timezone) => {
      const offer = await app.offer({}, { timezone })
      const exceptions = [{ date: '2030-12-25', endDate: '2030-12-26T12:00:00Z', type: 'vacation' }]
      await app.create('schedules', { exceptions, name: 'Away', resource: offer.resource })

      const { body } = await app.get('/slots', {
        ...offer,
        endDate: '2030-12-27',
        startDate: '2030-12-24',
      })
      expect(body.days.map(({ closed }) => closed)).toEqual([false, true, true, false])
      expect((await app.book({ ...offer, startTime: '2030-12-25T10:00' })).body.code).toBe(
        'outside_schedule',
      )
    },
  )

  it('list nothing and restrict nothing when there are none', async () => {
    const offer = await app.offer({}, { hours: null })
    expect((await app.get('/slots', { ...offer, date })).body).toMatchObject({
      reason: 'no_windows',
      slots: [],
    })
    expect((await app.book({ ...offer, startTime: at('03:17') })).status).toBe(201)
  })
})

describe('stepping and lengths', () => {
  it('packs slots after each busy period', async () => {
    const offer = await app.offer(
      { bufferTimeAfter: 10, duration: 50, slotStrategy: 'packed' },
      { hours: weekly('09:00-14:00') },
    )
    await app.reserve({ ...offer, startTime: at('10:25') })
    expect(await listed(offer)).toEqual(['09:00', '11:25', '12:25'])
  })

  it('takes the length of a flexible service from duration', async () => {
    const offer = await app.offer(
      { duration: 30, durationType: 'flexible' },
      { hours: weekly('09:00-12:00') },
    )
    expect(await listed(offer)).toHaveLength(6)
    expect(await app.slots({ ...offer, date, duration: 90 })).toMatchObject([
      { end: at('10:30') },
      { end: at('12:00') },
    ])
    expect((await app.get('/slots', { ...offer, date, duration: 15 })).body.error).toMatch(
      /at least 30 minutes/,
    )
  })

  it('lists a stay only where every day of it is open and free', async () => {
    const offer = await app.offer(
      { durationType: 'full-day', maxDays: 5 },
      { timezone: 'Europe/Berlin' },
    )
    await app.book({ ...offer, startTime: '2030-06-13T15:00' })
    const range = { ...offer, endDate: '2030-06-14', startDate: date }
    expect(await app.slots({ ...range, duration: 2 * 1440 })).toMatchObject([
      { end: '2030-06-12T21:59:59.000Z', start: at('07:00') },
      { end: '2030-06-15T21:59:59.000Z', start: at('07:00', '2030-06-14') },
    ])
    expect(await app.slots(range)).toHaveLength(3)
  })
})

describe('several resources', () => {
  it('lists any that offers the service, within what the service requires', async () => {
    const pool = await app.resourceFor(null, { hours: null, quantity: 2 })
    const { resource: a, service } = await app.offer(
      { requiredResources: [pool] },
      { hours: weekly('09:00-11:00') },
    )
    const b = await app.resourceFor(service, { hours: weekly('09:00-12:00') })
    const c = await app.resourceFor(service, { hours: weekly('09:00-11:00') })
    await app.resourceFor(service, { active: false })
    await app.book({ resource: a, service, startTime: at('10:00') })

    expect(
      (await app.slots({ date, service })).map(({ remaining, resources }) => [
        remaining,
        resources,
      ]),
    ).toEqual([
      [2, [a, b, c]],
      [1, [b, c]],
      [1, [b]],
    ])
  })

  it('lists the time that several have in common', async () => {
    const { resource: a, service } = await app.offer({}, { hours: weekly('09:00-13:00') })
    const b = await app.resourceFor(service, { hours: weekly('09:30-17:00') })
    await app.book({ resource: b, service, startTime: at('10:30') })
    const slots = await app.slots({ date, resources: `${a}, ${b}`, service })
    expect(slots).toMatchObject([{ resources: [a, b], start: at('09:30') }, { start: at('11:30') }])
  })
})

it('takes the same few queries for a day, however busy it is and with every feature in use', async () => {
  const customer = await app.newCustomer()
  const policy = await app.create('reservation-policies', {
    constraints: { grid: 5 },
    name: 'Fine',
  })
  const pool = await app.resourceFor(null, { quantity: 99 })
  const offer = await app.offer({
    bookingLimit: 99,
    duration: 5,
    policy: policy.id,
    requiredResources: [pool],
  })
  await app.resourceFor(offer.service)
  async function countQueries() {
    app.queries.length = 0
    expect((await app.slots({ date, service: offer.service }, customer)).length).toBe(96)
    return app.queries.length
  }

  const whenEmpty = await countQueries()
  for (let hour = 10; hour < 17; hour++) {
    expect((await app.book({ ...offer, startTime: at(`${hour}:00`) }, customer)).status).toBe(201)
    expect((await app.post('/hold', { ...offer, startTime: at(`${hour}:30`) })).status).toBe(201)
  }
  expect(await countQueries()).toBe(whenEmpty)
  expect(whenEmpty).toBeGreaterThan(4)
  expect(whenEmpty).toBeLessThanOrEqual(12)
})

it('lists a wide range just as it lists each of its days, however the bookings are stored', async () => {
  const offer = await app.offer({ bufferTimeAfter: 15 }, { quantity: 2 })
  const { service } = offer
  const table = await app.resourceFor(service, { capacityMode: 'per-guest', quantity: 6 })
  const other = await app.resourceFor(service)
  const days = ['2030-06-11', '2030-06-12', '2030-06-13']
  const on = (day, time) => `${days[day]}T${time}:00Z`
  const skipping = { context: { skipReservationHooks: true } }

  await app.reserve({ ...offer, startTime: on(0, '09:00') })
  await app.reserve({ ...offer, startTime: on(0, '09:30') })
  await app.reserve({ ...offer, startTime: on(0, '14:00'), status: 'cancelled' }, skipping)
  await app.reserve({ guestCount: 4, resource: table, service, startTime: on(0, '11:00') })
  const restating = [{ resource: offer.resource }, { resource: other, startTime: on(1, '13:00') }]
  await app.reserve({ ...offer, items: restating, startTime: on(1, '10:00') })
  await app.reserve({ ...offer, startTime: on(1, '15:00') }, skipping)
  await app.post('/hold', { resource: other, service, startTime: on(2, '09:00') })
  const { id } = await app.reserve({ resource: other, service, startTime: on(2, '12:00') })

  async function expectTheSame() {
    app.queries.length = 0
    const wide = await app.slots({ endDate: '2030-08-11', service, startDate: days[0] })
    expect(app.queries.some((query) => /group by 1|\$group/.test(query))).toBe(true)
    const narrow = await Promise.all(days.map((day) => app.slots({ date: day, service })))
    expect(wide.filter(({ start }) => start < '2030-06-14')).toEqual(narrow.flat())
    expect(new Set(narrow.flat().map(({ remaining }) => remaining)).size).toBeGreaterThan(3)
  }
  await expectTheSame()
  // It now ends before it starts, and so lasts as long as its service.
  await app.payload.db.updateOne({
    collection: 'reservations',
    data: { startTime: new Date(on(2, '15:00')).toISOString() },
    id,
  })
  await expectTheSame()
})

describe('in generated worlds', () => {
  const iso = (minute) => new Date(minute * 60_000).toISOString()
  const dateOf = (day) => iso(day * 1440).slice(0, 10)
  const toHours = (hours) => {
    const [startTime, endTime] = hours.map((minute) =>
      minute === 1440 ? '24:00' : iso(minute).slice(11, 16),
    )
    return { endTime, startTime }
  }

  async function build(world, customer) {
    const { after, before, layers, policy } = world
    const rules = [
      ...(policy.hours ? [{ type: 'weekly', windows: [toHours(policy.hours)] }] : []),
      ...policy.closed.map((day) => ({ closed: true, date: dateOf(day), type: 'date' })),
    ]
    const id = async (collection, data = {}) =>
      (await app.create(collection, { name: 'Generated', ...data })).id
    const service = await id('services', {
      ...world.limits,
      bookInAdvance: world.notice,
      bufferTimeAfter: after,
      bufferTimeBefore: before,
      duration: world.length,
      policy: await id('reservation-policies', { constraints: { grid: policy.grid }, rules }),
      slotInterval: 15,
    })
    const location = await id('reservation-locations', {
      bookAheadUnit: 1,
      bookAheadValue: world.horizon,
      timezone: layers[3].zone,
    })
    const group = await id('reservation-groups')
    const capacityMode = world.perGuest ? 'per-guest' : 'per-reservation'
    const resource = await app.resourceFor(service, {
      capacityMode,
      group,
      hours: null,
      location,
      quantity: world.quantity,
      timezone: world.zone,
    })

    const owners = { group, location, resource, service }
    for (const { closed, kind, overrides, weekly } of layers) {
      await id('schedules', {
        dateOverrides: overrides.map(({ day, hours }) => ({
          date: dateOf(day),
          ...toHours(hours),
        })),
        exceptions: closed.map((day) => ({ date: dateOf(day) })),
        [kind]: owners[kind],
        recurringSlots: weekly.flatMap(({ days, hours }) =>
          days.map((day) => ({ day, ...toHours(hours) })),
        ),
      })
    }
    for (const { everyDays, length, start } of world.blocks) {
      const rrule = everyDays ? `FREQ=DAILY;INTERVAL=${everyDays}` : undefined
      await id('reservation-blocks', {
        endTime: iso(start + length),
        group,
        rrule,
        startTime: iso(start),
      })
    }
    const own = world.history.map(({ active, ...rest }) => ({
      ...rest,
      customer: customer.id,
      status: active ? 'pending' : 'cancelled',
    }))
    for (const { customer, guests, length, start, status } of [...world.bookings, ...own]) {
      const data = {
        customer,
        endTime: iso(start + length),
        guestCount: guests,
        resource,
        service,
        startTime: iso(start),
        status,
      }
      await app.reserve(data, { context: { skipReservationHooks: true } })
    }
    return { guestCount: world.guests, resource, service }
  }

  it('a slot is listed exactly when it can be held and booked', async () => {
    const customer = await app.newCustomer()
    const seen = { listed: 0, unlisted: 0 }

    const property = fc.asyncProperty(worlds, async (world) => {
      vi.setSystemTime(iso(world.now - 1))
      const offer = await build(world, customer)
      const day = world.firstDay + 1
      const starts = (await app.slots({ ...offer, date: dateOf(day) }, customer)).map(
        ({ start }) => start,
      )

      // The edges of each run of slots are where two code paths would disagree.
      const midnight = minuteOf(world.zone, day * 1440)
      const quarters = Array.from({ length: 92 }, (_, index) => iso(midnight + index * 15))
      const edges = quarters.filter((start, index) =>
        [index - 1, index + 1].some(
          (next) => starts.includes(quarters[next]) !== starts.includes(start),
        ),
      )
      for (const startTime of [quarters[40], ...edges.slice(0, 3), ...edges.slice(-3)]) {
        const isListed = starts.includes(startTime)
        seen[isListed ? 'listed' : 'unlisted']++
        const held = await app.post('/hold', { ...offer, startTime }, customer)
        const booked = await app.book({ ...offer, holdToken: held.body.token, startTime }, customer)
        expect([startTime, held.status === 201, booked.status === 201]).toEqual([
          startTime,
          isListed,
          isListed,
        ])
        expect(booked.status).toBeLessThan(500)
        if (isListed)
          await app.payload.delete({ collection: 'reservations', depth: 0, id: booked.body.id })
      }
    })
    await fc.assert(property, { endOnFailure: true, numRuns: 15, seed: 2032 })
    expect(Math.min(seen.listed, seen.unlisted)).toBeGreaterThan(10)
  })
})
