import { describe, expect, it } from 'vitest'

import { clocks, refusedAt, useApp, weekly } from '../support/useApp.js'

const app = useApp({ defaultBufferTime: 0, maxFlexibleDuration: 600 })
const date = '2030-06-11'
const at = (clock, day = date) => `${day}T${clock}:00.000Z`
const statusAt = async (offer, clock, extra = {}) =>
  (await app.book({ ...offer, startTime: at(clock), ...extra })).status
const skip = { context: { skipReservationHooks: true } }

describe('duration types', () => {
  it('fixed: always lasts the duration', async () => {
    const offer = await app.offer()
    expect(
      (await app.reserve({ ...offer, endTime: at('15:00'), startTime: at('10:00') })).endTime,
    ).toBe(at('11:00'))
    expect(
      (await app.book({ ...offer, endTime: at('12:05'), startTime: at('12:00') })).body.endTime,
    ).toBe(at('13:00'))
  })

  it('flexible: needs an end, between the duration and the maximum', async () => {
    const offer = await app.offer({ duration: 30, durationType: 'flexible' })
    const until = (clock) =>
      app.reserve({ ...offer, endTime: clock && at(clock), startTime: at('10:00') })
    for (const clock of [undefined, '09:00', '10:29', '20:01'])
      expect(await refusedAt(until(clock))).toEqual(['endTime'])
    expect((await until('12:30')).endTime).toBe(at('12:30'))
  })

  it('full-day: takes the whole local day, whatever its start', async () => {
    const offer = await app.offer(
      { duration: 480, durationType: 'full-day' },
      { timezone: 'Asia/Tokyo' },
    )
    const short = await app.create('services', { duration: 30, name: 'Short' })
    const { body } = await app.book({
      ...offer,
      endTime: '2030-06-13',
      startTime: '2030-06-11T15:00',
    })
    expect([body.startTime, body.endTime]).toEqual([at('06:00'), '2030-06-11T14:59:59.000Z'])

    const shortAt = (startTime) =>
      app.reserve({ resource: offer.resource, service: short.id, startTime })
    expect(await refusedAt(shortAt('2030-06-11T00:00'))).toEqual(['startTime'])
    await shortAt('2030-06-10T23:30')
    await shortAt('2030-06-12T00:00')
  })

  it('full-day: covers up to maxDays days, and keeps them when it moves', async () => {
    const offer = await app.offer(
      { durationType: 'full-day', maxDays: 3 },
      { timezone: 'America/New_York' },
    )
    const stay = (startTime, endTime?) => app.book({ ...offer, endTime, startTime })
    expect((await stay('2030-11-02', '2030-11-05')).body).toMatchObject({
      code: 'too_many_days',
      errors: [{ field: 'endTime' }],
    })

    const { body } = await stay('2030-11-02T15:00', '2030-11-04T11:00')
    expect(body.endTime).toBe('2030-11-05T04:59:59.000Z')
    expect([(await stay('2030-11-04')).status, (await stay('2030-11-05')).status]).toEqual([
      409, 201,
    ])
    const moved = await app.post(
      '/reschedule',
      { reservationId: body.id, startTime: '2030-10-10T15:00' },
      app.staff,
    )
    expect(moved.body.endTime).toBe('2030-10-13T03:59:59.000Z')
  })
})

describe('capacity', () => {
  it('lets bookings touch, and refuses an overlap with 409', async () => {
    const offer = await app.offer()
    expect([
      await statusAt(offer, '10:00'),
      await statusAt(offer, '11:00'),
      await statusAt(offer, '09:00'),
    ]).toEqual([201, 201, 201])
    const message = 'That time is already taken. Choose another.'
    expect(await app.book({ ...offer, startTime: at('11:59') })).toMatchObject({
      body: { code: 'slot_taken', error: message, errors: [{ field: 'startTime', message }] },
      status: 409,
    })
  })

  it('is about the busiest instant, not the number of overlaps', async () => {
    const offer = await app.offer({ durationType: 'flexible' }, { quantity: 2 })
    const between = (from, to) => statusAt(offer, from, { endTime: at(to), guestCount: 3 })
    expect([
      await between('09:00', '10:00'),
      await between('10:00', '11:00'),
      await between('09:00', '11:00'),
      await between('09:30', '10:30'),
    ]).toEqual([201, 201, 201, 409])
  })

  it('counts guests per-guest, also when a party grows', async () => {
    const offer = await app.offer({}, { capacityMode: 'per-guest', quantity: 5 })
    const { id } = await app.reserve({ ...offer, guestCount: 3, startTime: at('10:00') })
    expect(
      (await app.book({ ...offer, guestCount: 3, startTime: at('10:00') })).body.error,
    ).toMatch(/only 2 places/)
    expect(await statusAt(offer, '10:00', { guestCount: '1' })).toBe(201)
    expect(await refusedAt(app.update('reservations', id, { guestCount: 5 }))).toEqual([
      'startTime',
    ])
    expect((await app.update('reservations', id, { guestCount: 4 })).guestCount).toBe(4)
  })

  it("adds up neighbours' buffers, which may stick out of the hours", async () => {
    const offer = await app.offer({ bufferTimeAfter: 15, bufferTimeBefore: 10 })
    expect([
      await statusAt(offer, '09:00'),
      await statusAt(offer, '10:24'),
      await statusAt(offer, '10:25'),
      await statusAt(offer, '16:00'),
    ]).toEqual([201, 409, 201, 201])
  })

  it('keeps the length and buffers of a booking until it is moved', async () => {
    const offer = await app.offer({ bufferTimeAfter: 30 })
    const { id } = await app.reserve({ ...offer, startTime: at('10:00') })
    await app.update('services', offer.service, { bufferTimeAfter: 0, duration: 30 })
    expect((await app.update('reservations', id, { notes: 'Window seat' })).endTime).toBe(
      at('11:00'),
    )
    expect(await statusAt(offer, '11:00')).toBe(409)

    expect((await app.update('reservations', id, { startTime: at('10:15') })).endTime).toBe(
      at('10:45'),
    )
    expect(await statusAt(offer, '10:45')).toBe(201)
  })

  it('checks nothing for an edit that moves nothing', async () => {
    const offer = await app.offer({}, { quantity: 2 })
    const first = await app.reserve({
      ...offer,
      items: [{ resource: await app.resourceFor(offer.service) }],
      startTime: at('10:00'),
    })
    await app.reserve({ ...offer, startTime: at('10:00') })
    await app.update('resources', offer.resource, { active: false, quantity: 1 })

    const body = {
      ...first,
      notes: 'Sent back whole',
      resource: String(first.resource),
      startTime: '2030-06-11T12:00+02:00',
      status: 'confirmed',
    }
    const saved = await app.request('PATCH', `/reservations/${first.id}?depth=0`, {
      as: app.staff,
      body,
    })
    expect(saved.body.doc).toMatchObject({
      items: first.items,
      notes: 'Sent back whole',
      startTime: at('10:00'),
      status: 'confirmed',
    })
  })
})

describe('items', () => {
  it('inherit from the booking, and take their own time and buffers where they have them', async () => {
    const offer = await app.offer()
    const second = await app.offer({ bufferTimeAfter: 60, duration: 30 })
    const third = await app.resourceFor(offer.service)
    await app.reserve({
      ...offer,
      items: [
        { ...second, endTime: at('15:00'), guestCount: 2, startTime: at('14:00') },
        { resource: third },
      ],
      startTime: at('10:00'),
    })
    const free = async (query) => clocks(await app.slots({ date, ...query }))
    expect(await free(offer)).toEqual([
      '09:00',
      '11:00',
      '12:00',
      '13:00',
      '14:00',
      '15:00',
      '16:00',
    ])
    expect(await free({ resource: third, service: offer.service })).toEqual(await free(offer))
    expect((await free(second)).slice(-3)).toEqual(['12:30', '16:00', '16:30'])
  })

  it('are found on a day that their booking does not touch', async () => {
    const [offer, other] = [await app.offer(), await app.offer({ duration: 30 })]
    const { items } = await app.reserve({
      ...offer,
      items: [{ ...other, startTime: at('10:00') }],
      startTime: at('10:00', '2030-05-01'),
    })
    expect(items[0].endTime).toBe(at('10:30'))
    expect([await statusAt(other, '10:00'), await statusAt(other, '10:30')]).toEqual([409, 201])
  })

  it('are refused by their index', async () => {
    const offer = await app.offer()
    const [a, b, taken] = [
      await app.resourceFor(offer.service),
      await app.resourceFor(offer.service),
      await app.resourceFor(offer.service),
    ]
    await app.reserve({ ...offer, resource: taken, startTime: at('10:00') })
    const withItems = (...items) =>
      refusedAt(app.reserve({ ...offer, items, startTime: at('10:00') }))

    expect(await withItems({ resource: a }, { resource: b }, { resource: taken })).toEqual([
      'items.2.startTime',
    ])
    expect(await withItems({ resource: a }, { guestCount: 2 })).toEqual(['items.1.resource'])
    expect(await withItems({ resource: a }, { resource: a, startTime: at('10:00') })).toEqual([
      'items.1.startTime',
    ])
    expect(await withItems({ resource: offer.resource, startTime: at('10:30') })).toEqual([
      'items.0.startTime',
    ])
    expect(await app.storedOn(offer.resource)).toEqual([])
  })

  it('take no second place when one restates the booking', async () => {
    const offer = await app.offer({}, { quantity: 2 })
    await app.reserve({ ...offer, items: [{ resource: offer.resource }], startTime: at('10:00') })
    expect([await statusAt(offer, '10:00'), await statusAt(offer, '10:00')]).toEqual([201, 409])
  })

  it('move with their booking', async () => {
    const [offer, other] = [await app.offer(), await app.offer({ duration: 30 })]
    const items = [{ resource: other.resource }, { ...other, startTime: at('11:00') }]
    const { id } = await app.reserve({ ...offer, items, startTime: at('10:00') })
    expect((await app.update('reservations', id, { startTime: at('13:00') })).items).toMatchObject([
      { endTime: at('14:00'), startTime: at('13:00') },
      { endTime: at('14:30'), startTime: at('14:00') },
    ])
    expect([await statusAt(other, '10:00'), await statusAt(other, '14:00')]).toEqual([201, 409])
  })

  it("may carry another booking's row ids without harming it", async () => {
    const [offer, other] = [await app.offer(), await app.offer()]
    const first = await app.reserve({ ...offer, items: [other], startTime: at('10:00') })
    await app.reserve({
      ...offer,
      items: [{ ...other, id: first.items[0].id }],
      startTime: at('12:00'),
    })
    expect([await statusAt(other, '10:00'), await statusAt(other, '12:00')]).toEqual([409, 409])
  })
})

describe('required resources', () => {
  async function sharingAChair(chairData = {}) {
    const chair = await app.resourceFor(null, { hours: null, ...chairData })
    const first = await app.offer({ requiredResources: [chair] })
    return { chair, first, second: { ...first, resource: await app.resourceFor(first.service) } }
  }

  it('are taken by every booking, and go with it', async () => {
    const { first, second } = await sharingAChair()
    const { id } = await app.reserve({ ...first, startTime: at('10:00') })
    expect(await refusedAt(app.reserve({ ...second, startTime: at('10:00') }))).toEqual([
      'startTime',
    ])

    await app.update('reservations', id, { items: [], startTime: at('12:00') })
    expect([await statusAt(second, '10:00'), await statusAt(second, '12:00')]).toEqual([201, 409])

    const plain = await app.create('services', { duration: 60, name: 'No chair' })
    await app.update('reservations', id, { service: plain.id })
    expect(await statusAt(second, '12:00')).toBe(201)
  })

  it('cannot be dodged by listing them for another time or fewer guests', async () => {
    const { chair, first, second } = await sharingAChair({ capacityMode: 'per-guest', quantity: 3 })
    await statusAt(first, '10:00', { guestCount: 2 })
    for (const item of [
      { startTime: at('15:00') },
      { guestCount: 1 },
      { requiredByService: true, startTime: at('15:00') },
    ]) {
      expect(
        await statusAt(second, '10:00', { guestCount: 2, items: [{ resource: chair, ...item }] }),
      ).toBe(409)
    }
  })

  it('bring their own hours, and must be active', async () => {
    const { chair, first } = await sharingAChair({ hours: weekly('12:00-14:00') })
    expect(clocks(await app.slots({ ...first, date }))).toEqual(['12:00', '13:00'])
    expect(await statusAt(first, '10:00')).toBe(400)
    await app.update('resources', chair, { active: false })
    expect((await app.book({ ...first, startTime: at('12:00') })).body.code).toBe(
      'resource_inactive',
    )
  })

  it('are occupied by a row that skipped the hooks', async () => {
    const { first, second } = await sharingAChair()
    const { id } = await app.reserve({ ...first, startTime: at('10:00') }, skip)
    expect(await statusAt(second, '10:00')).toBe(409)
    await app.update('reservations', id, { startTime: at('14:00') }, skip)
    expect([await statusAt(second, '10:00'), await statusAt(second, '14:00')]).toEqual([201, 409])
  })
})

describe('rows written without the hooks', () => {
  it("occupy their time, with their service's length and buffers", async () => {
    const [offer, other] = [await app.offer({ bufferTimeAfter: 60 }), await app.offer()]
    const row = await app.reserve(
      { ...offer, items: [{ resource: other.resource }], startTime: at('10:00') },
      skip,
    )
    expect(row.endTime).toBeFalsy()
    await app.reserve(
      {
        ...offer,
        endTime: at('15:00'),
        items: [{ resource: other.resource }],
        startTime: at('14:00'),
      },
      skip,
    )
    expect(clocks(await app.slots({ ...other, date }))).toEqual([
      '09:00',
      '12:00',
      '13:00',
      '16:00',
    ])
    expect(await statusAt(offer, '11:30')).toBe(409)
  })
})

describe('whom the rules bind', () => {
  it('holds customers and guests to the hours, the future and what is offered', async () => {
    const offer = await app.offer()
    const stranger = await app.resourceFor(null)
    const cases = {
      in_the_past: { ...offer, startTime: at('10:00', '2025-06-15') },
      outside_schedule: { ...offer, startTime: at('16:30') },
      service_not_offered: { ...offer, resource: stranger, startTime: at('10:00') },
    }
    for (const [code, data] of Object.entries(cases)) {
      expect(await app.book(data)).toMatchObject({ body: { code }, status: 400 })
      const { id } = await app.reserve(data)
      await app.payload.delete({ collection: 'reservations', id })
      expect((await app.book({ ...data, guest: app.guest() }, app.staff)).status).toBe(201)
    }
  })

  it('holds everyone to active', async () => {
    const [retired, away, fine] = [
      await app.offer({ active: false }),
      await app.offer({}, { active: false }),
      await app.offer(),
    ]
    const asStaff = (data) =>
      refusedAt(
        app.reserve(
          { ...data, overrideRules: true, startTime: at('10:00') },
          { user: app.staff.user },
        ),
      )
    expect(await asStaff(retired)).toEqual(['service'])
    expect(await asStaff(away)).toEqual(['resource'])
    expect(await asStaff({ ...fine, items: [away] })).toEqual(['items.0.resource'])
  })
})

describe('idempotencyKey', () => {
  it('is refused when reused, and may be left empty any number of times', async () => {
    const offer = await app.offer({}, { quantity: 9 })
    const data = { ...offer, idempotencyKey: 'form-1', startTime: at('10:00') }
    const { id } = await app.reserve(data)
    expect(await refusedAt(app.reserve(data))).toEqual(['idempotencyKey'])
    expect(await app.book(data)).toMatchObject({
      body: { code: 'idempotency_key_reused' },
      status: 409,
    })
    expect((await app.update('reservations', id, { notes: 'Same key' })).idempotencyKey).toBe(
      'form-1',
    )
    for (const idempotencyKey of ['', '', null, null])
      await app.reserve({ ...data, idempotencyKey })
    expect(await app.storedOn(offer.resource)).toHaveLength(5)
  })
})

describe('assignment', () => {
  async function team(assignment) {
    const { resource, service } = await app.offer({ assignment })
    const all = [resource, await app.resourceFor(service), await app.resourceFor(service)]
    return {
      all,
      next: async (clock) => (await app.book({ service, startTime: at(clock) })).body.resource,
      service,
    }
  }

  it('round-robin takes turns, and passes over who is busy', async () => {
    const {
      all: [a, b, c],
      next,
    } = await team('round-robin')
    expect([
      await next('09:00'),
      await next('10:00'),
      await next('11:00'),
      await next('12:00'),
      await next('10:00'),
    ]).toEqual([a, b, c, a, c])
  })

  it('least-booked evens out the day', async () => {
    const {
      all: [a, b, c],
      next,
      service,
    } = await team('least-booked')
    for (const [resource, clock] of [
      [a, '09:00'],
      [a, '10:00'],
      [c, '09:00'],
    ])
      await app.reserve({ resource, service, startTime: at(clock) })
    expect([await next('13:00'), await next('14:00'), await next('15:00')]).toEqual([b, b, c])
  })

  it('random picks among the free, and answers 409 when none is', async () => {
    const { all, next, service } = await team('random')
    expect([await next('10:00'), await next('10:00'), await next('10:00')].sort()).toEqual(
      all.sort(),
    )
    expect((await app.book({ service, startTime: at('10:00') })).status).toBe(409)
  })

  it('prefers one who is at work, even for staff', async () => {
    const { service } = await app.offer({}, { hours: weekly('09:00-10:00') })
    const late = await app.resourceFor(service)
    expect(
      (await app.book({ guest: app.guest(), service, startTime: at('14:00') }, app.staff)).body
        .resource,
    ).toBe(late)
  })

  it('asks for an offset when the resources are in different zones', async () => {
    const { service } = await app.offer()
    await app.resourceFor(service, { timezone: 'Asia/Tokyo' })
    expect((await app.book({ service, startTime: '2030-06-11T10:00' })).body.error).toMatch(
      /different time zones/,
    )
  })
})

describe('deleting', () => {
  it('is refused for what bookings refer to, and allowed once they are gone', async () => {
    const customer = await app.newCustomer()
    const [main, item] = [
      await app.offer({}, { hours: null }),
      await app.offer({}, { hours: null }),
    ]
    const { id } = await app.reserve({
      ...main,
      customer: customer.id,
      items: [item],
      startTime: at('10:00'),
    })
    const paths = [main, item].flatMap(({ resource, service }) => [
      `/resources/${resource}`,
      `/services/${service}`,
    ])
    const remove = (path) => app.request('DELETE', path, { as: app.staff })

    for (const path of [...paths, `/customers/${customer.id}`]) {
      const { body, status } = await remove(path)
      expect([status, body.errors[0].message]).toEqual([
        400,
        expect.stringMatching(/in use\. Reservations: 1\./),
      ])
    }
    for (const path of [`/reservations/${id}`, ...paths, `/customers/${customer.id}`])
      expect((await remove(path)).status).toBe(200)
  })

  it('is refused for a resource whose block would come to apply to everything', async () => {
    const { resource } = await app.offer()
    await app.create('reservation-blocks', {
      endTime: at('11:00'),
      resource,
      startTime: at('10:00'),
    })
    await expect(app.payload.delete({ collection: 'resources', id: resource })).rejects.toThrow(
      /Schedules: 1, Blocks: 1/,
    )
  })
})
