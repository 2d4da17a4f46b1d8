import { beforeAll, describe, expect, it, vi } from 'vitest'

import { book } from '../../src/index.js'
import { tally, useApp, weekly } from '../support/useApp.js'

const at = (clock, day = 11) => `2030-06-${day}T${clock}:00.000Z`
const TEN = at('10:00')

describe('what the public may book', () => {
  let isHuman = true
  const asked = []
  const app = useApp({
    access: { reservations: { create: () => true } },
    extraReservationFields: [{ name: 'rating', type: 'number' }],
    hooks: {
      afterBookingCancel: [
        ({ doc: { id }, req }) =>
          req.payload.update({
            collection: 'reservations',
            data: { metadata: { refund: 1 } },
            id,
            req,
          }),
      ],
    },
    rateLimit: { maxItems: 3, perCustomer: 8, perGuest: 3 },
    slotHolds: { enabled: true },
    verifyVisitor: ({ req }) => asked.push(req.data) && isHuman,
  })
  const patch = (as, { id }, body) =>
    app.request('PATCH', `/reservations/${id}?depth=0`, { as, body })
  const itemsOn = (resource, ...clocks) =>
    clocks.map((clock) => ({ resource, startTime: at(clock) }))

  async function confirmed(data, customer) {
    const booking = { ...data, customer: customer.id, startTime: TEN, status: 'confirmed' }
    return app.reserve(booking, { user: app.staff.user })
  }

  it('asks verifyVisitor once for each visitor who books or holds, and for nobody else', async () => {
    const data = { ...(await app.offer({}, { quantity: 9 })), startTime: TEN }
    const rest = () =>
      app.request('POST', '/reservations', { body: { ...data, guest: app.guest() } })
    const customer = await app.newCustomer()
    isHuman = false
    const refused = [await app.book(data), await app.post('/hold', data), await rest()]
    const others = [
      await app.book(data, customer),
      await app.book({ ...data, guest: app.guest() }, app.staff),
    ]
    await book({ payload: app.payload }, { ...data, guest: app.guest() })
    isHuman = true
    expect(tally(refused)).toEqual({ 403: 3 })
    expect(refused.slice(0, 2).map(({ body }) => body.code)).toEqual([
      'not_verified',
      'not_verified',
    ])
    expect(tally([...others, await app.book(data), await rest()])).toEqual({ 201: 4 })
    expect(asked).toHaveLength(5)
  })

  it('books under the same Idempotency-Key once the visitor is verified', async () => {
    const body = { ...(await app.offer()), captcha: 'solved', guest: app.guest(), startTime: TEN }
    const send = () => app.post('/book', body, undefined, { 'Idempotency-Key': 'captcha' })
    isHuman = false
    // More than the guest's allowance, which unverified calls do not use up.
    for (let i = 0; i < 3; i++) await send()
    const { status } = await send()
    isHuman = true
    expect([status, (await send()).status, asked.at(-1)]).toEqual([403, 201, body])
  })

  it('caps their items, but not those of staff or those that the service requires', async () => {
    const room = await app.resourceFor(null, { hours: null })
    const offer = await app.offer({ requiredResources: [room] })
    const items = itemsOn(offer.resource, '11:00', '12:00', '13:00', '14:00')
    const { body, status } = await app.book({ ...offer, items, startTime: TEN })
    expect([status, body.errors[0].field]).toEqual([422, 'maxItems'])

    const customer = await app.newCustomer()
    const large = await confirmed({ ...offer, items }, customer)
    const move = { reservationId: large.id, startTime: at('10:00', 12) }
    expect((await app.post('/reschedule', move, customer)).body.status).toBe('confirmed')
    expect((await app.book({ ...offer, items: items.slice(1), startTime: TEN })).status).toBe(201)
  })

  it("counts a guest's moves, and the collection's own routes, against the rate limit", async () => {
    const offer = await app.offer()
    const { id } = (await app.book({ ...offer, startTime: TEN })).body
    const { cancellationToken: token } = await app.reload(id)
    const statuses = []
    for (const clock of ['11:00', '12:00', '13:00']) {
      const body = { guest: app.guest(), reservationId: id, startTime: at(clock), token }
      statuses.push((await app.post('/reschedule', body)).status)
    }
    expect(statuses).toEqual([200, 200, 429])
    expect((await app.post('/cancel', { reservationId: id, token })).status).toBe(200)

    const customer = await app.newCustomer()
    const own = await confirmed(offer, customer)
    const edits = []
    for (let i = 0; i < 9; i++) edits.push(await patch(customer, own, { notes: `Edit ${i}` }))
    expect(tally(edits)).toEqual({ 200: 8, 429: 1 })
  })

  it('awaits confirmation again once a customer makes it something else, or more', async () => {
    const customer = await app.newCustomer()
    const { id: dear } = await app.create('services', { duration: 60, name: 'Dear', price: 500 })
    const statusAfter = async (change) => {
      const offer = await app.offer({ durationType: 'flexible' })
      await app.update('resources', offer.resource, { services: [offer.service, dear] })
      const booking = await confirmed({ ...offer, endTime: at('12:00'), guestCount: 2 }, customer)
      return (await patch(customer, booking, change(offer))).body.doc.status
    }
    for (const [change, status] of [
      [() => ({ service: dear }), 'pending'],
      [({ resource }) => ({ items: itemsOn(resource, '14:00') }), 'pending'],
      [() => ({ guestCount: 8 }), 'pending'],
      [() => ({ endTime: at('16:00') }), 'pending'],
      [() => ({ endTime: at('11:00'), guestCount: 1 }), 'confirmed'],
      [() => ({ notes: 'By the window', startTime: at('13:00') }), 'confirmed'],
    ])
      expect([String(change), await statusAfter(change)]).toEqual([String(change), status])
  })

  it('keeps the metadata of a booking that staff have confirmed', async () => {
    const customer = await app.newCustomer()
    const booking = await confirmed({ ...(await app.offer()), metadata: { paid: false } }, customer)
    expect((await patch(customer, booking, { metadata: { paid: true } })).status).toBe(400)
  })

  it("leaves what is over or closed to staff, and to the host's own fields and hooks", async () => {
    const customer = await app.newCustomer()
    const [cancelled, past] = [
      await confirmed(await app.offer(), customer),
      await confirmed(await app.offer(), customer),
    ]
    await app.post('/cancel', { reservationId: cancelled.id }, customer)
    expect((await app.reload(cancelled.id)).metadata).toEqual({ refund: 1 })
    expect((await patch(customer, cancelled, { metadata: { refund: 99 } })).status).toBe(400)

    vi.setSystemTime(at('11:00'))
    for (const body of [{ guestCount: 5 }, { notes: 'It was free' }])
      expect((await patch(customer, past, body)).status).toBe(400)
    expect((await patch(customer, past, { rating: 5 })).status).toBe(200)
    expect((await patch(app.staff, past, { guestCount: 5 })).status).toBe(200)
  })

  it.each(['bookingLimit', 'dailyBookingLimitCount', 'maxBookingLimit', 'maxResourceBookingLimit'])(
    'counts each start of a booking against %s',
    async (limit) => {
      const offer = await app.offer({ [limit]: 2 })
      const second = await app.resourceFor(offer.service)
      const withItems = (items) => app.book({ ...offer, items, startTime: TEN })
      const { body, status } = await withItems(itemsOn(offer.resource, '11:00', '12:00'))
      expect([status, body.errors[0].field]).toEqual([422, limit])
      const couple = [{ resource: second }, ...itemsOn(offer.resource, '11:00')]
      expect((await withItems(couple)).status).toBe(201)
    },
  )

  it('judges a full day by when it opens, whatever time its booker gives', async () => {
    const offer = await app.offer(
      { bookAheadValue: 3, bookInAdvance: 600, durationType: 'full-day' },
      { hours: weekly('09:00-17:00'), quantity: 9 },
    )
    const spellings = ['2030-06-11', at('09:00'), at('23:59')]
    const codesAt = async (now) => {
      vi.setSystemTime(now)
      const answers = await Promise.all(
        spellings.map((startTime) => app.book({ ...offer, startTime })),
      )
      return [...new Set(answers.map(({ body }) => body.code ?? 'booked'))]
    }
    expect(await codesAt('2030-06-08T08:00Z')).toEqual(['too_far_ahead'])
    expect(await codesAt(at('22:00', 10))).toEqual(['booked'])
    expect(await codesAt(at('23:30', 10))).toEqual(['too_soon'])
    expect(await codesAt(at('18:00'))).toEqual(['in_the_past'])

    const [early, , late] = await app.storedOn(offer.resource)
    const cancelAt = async (now, { cancellationToken: token, id }) => {
      vi.setSystemTime(now)
      return (await app.post('/cancel', { reservationId: id, token })).body.code
    }
    expect(await cancelAt(at('09:30', 10), late)).toBe('notice_too_short')
    expect(await cancelAt(at('08:30', 10), early)).toBeUndefined()
  })

  it('does not let a required resource stand in for one that gives the service', async () => {
    const room = await app.resourceFor(null, { hours: null })
    const offer = await app.offer({ requiredResources: [room] })
    const alone = { ...offer, resource: room, startTime: TEN }
    const later = { ...(await app.offer()), items: [alone], startTime: TEN }
    expect([(await app.book(alone)).body.code, (await app.book(later)).body.code]).toEqual([
      'service_not_offered',
      'service_not_offered',
    ])
    expect((await app.post('/hold', alone)).status).toBe(400)
    expect((await app.book({ ...offer, items: [{ resource: room }], startTime: TEN })).status).toBe(
      201,
    )
  })

  it('refuses a taken slot in the same words to its booker and to anyone else', async () => {
    const { resource, service } = await app.offer({ dailyBookingLimitCount: 1 })
    const guest = app.guest()
    await app.reserve({ guest, resource, service, startTime: TEN })
    for (const data of [{ resource }, {}].map((each) => ({ ...each, service, startTime: TEN }))) {
      const [own, other] = [await app.book({ ...data, guest }), await app.book(data)]
      expect([own.status, own.body]).toEqual([409, other.body])
    }
  })
})

describe('what an owner may do', () => {
  const app = useApp(
    {
      resourceOwnerMode: { adminRoles: ['staff'], ownedServices: true },
      slotHolds: { enabled: true },
      staffProvisioning: { staffRoles: ['therapist'] },
      userCollection: 'users',
    },
    { collections: [{ slug: 'users', auth: true, fields: [{ name: 'role', type: 'text' }] }] },
  )
  let ana, ben, customer

  async function newOwner() {
    const owner = await app.signIn('users', { role: 'therapist' })
    const { id: service } = await app.create('services', {
      duration: 60,
      name: 'Cut',
      owner: owner.id,
    })
    return {
      ...owner,
      offer: { resource: await app.resourceFor(service, { owner: owner.id }), service },
    }
  }
  beforeAll(async () => {
    ana = await newOwner()
    ben = await newOwner()
    customer = await app.signIn('users')
  })

  it('takes one of the owner roles', async () => {
    const create = async (as) =>
      (await app.request('POST', '/resources', { as, body: { name: 'Mine' } })).status
    expect([await create(customer), await create(ana), await create(app.staff)]).toEqual([
      403, 201, 201,
    ])
    const day = { endDate: '2030-06-11', startDate: '2030-06-11' }
    expect((await app.get('/agenda', day, customer)).status).toBe(403)
  })

  it('takes a role that staff have given', async () => {
    const roleAfter = async (as, role) =>
      (await app.request('PATCH', `/users/${customer.id}`, { as, body: { role } })).body.doc.role
    expect(await roleAfter(customer, 'member')).toBe('member')
    expect([await roleAfter(customer, 'therapist'), await roleAfter(customer, 'staff')]).toEqual([
      'member',
      'member',
    ])
    expect(await roleAfter(app.staff, 'therapist')).toBe('therapist')
  })

  it("books a walk-in outside the hours, but with nothing that is someone else's", async () => {
    const walkIn = (data) =>
      app.book({ ...ana.offer, guest: app.guest(), startTime: at('20:00'), ...data }, ana)
    const { id: needsTheirs } = await app.create('services', {
      duration: 60,
      name: 'With their room',
      owner: ana.id,
      requiredResources: [ben.offer.resource],
    })
    const { token } = (await app.post('/hold', { ...ben.offer, startTime: TEN })).body
    for (const data of [
      { customer: customer.id, guest: {} },
      { service: ben.offer.service },
      { service: needsTheirs },
      { items: [{ resource: ben.offer.resource }] },
      { items: [{ ...ben.offer, resource: ana.offer.resource, startTime: TEN }] },
      { holdToken: token },
    ])
      expect([data, (await walkIn(data)).status]).toEqual([data, 403])
    expect(await app.storedOn(ana.offer.resource)).toEqual([])
    expect((await walkIn({})).status).toBe(201)
  })
})
