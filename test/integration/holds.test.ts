import { describe, expect, it, vi } from 'vitest'

import * as reserve from '../../src/index.js'
import { clocks, NOW, tally, useApp } from '../support/useApp.js'

const date = '2030-06-11'
const at = (clock, day = date) => `${day}T${clock}:00.000Z`
const minutesLater = (minutes) => vi.setSystemTime(Date.parse(NOW) + minutes * 60_000)

describe('holds', () => {
  const afterBookingCreate = vi.fn()
  const app = useApp({
    hooks: { afterBookingCreate: [afterBookingCreate] },
    slotHolds: { enabled: true, maxActivePerCustomer: 2 },
  })
  const hold = (offer, clock = '10:00', as?) =>
    app.post('/hold', { ...offer, startTime: at(clock) }, as)
  const release = async (token) => (await app.post('/hold/release', { token })).body
  const book = (offer, holdToken?, clock = '10:00') =>
    app.book({ ...offer, holdToken, startTime: at(clock) })

  it('keep their slot from everyone, with buffers and required resources', async () => {
    const chair = await app.resourceFor(null, { hours: null })
    const offer = await app.offer({ bufferTimeAfter: 30, requiredResources: [chair] })
    const colleague = { ...offer, resource: await app.resourceFor(offer.service) }
    const { body, status } = await hold(offer)
    expect([status, body]).toEqual([
      201,
      { expiresAt: expect.stringMatching(/^2029-12-01T08:10/), token: expect.any(String) },
    ])

    expect(clocks(await app.slots({ ...colleague, date }))[0]).toBe('12:00')
    expect(
      (
        await app.book(
          { ...offer, guest: app.guest(), overrideRules: true, startTime: at('11:00') },
          app.staff,
        )
      ).status,
    ).toBe(409)
    expect((await book(colleague, 'not-the-token')).status).toBe(409)
    await expect(app.payload.delete({ collection: 'resources', id: chair })).rejects.toThrow(
      /Holds: 1/,
    )
  })

  it('convert once, and lend the booking what it leaves out', async () => {
    const offer = await app.offer({}, { capacityMode: 'per-guest', quantity: 6 })
    const { token } = (await hold({ ...offer, guestCount: 3 })).body
    expect((await app.book({ holdToken: token })).body).toMatchObject({
      ...offer,
      guestCount: 3,
      startTime: at('10:00'),
    })
    expect((await app.slots({ ...offer, date }))[1].remaining).toBe(3)
    expect(await book(offer, token)).toMatchObject({ body: { code: 'hold_used' }, status: 409 })
    expect((await app.book({ holdToken: token })).body.code).toBe('hold_used')
    expect(await release(token)).toEqual({ released: 0 })
  })

  it('stand when their conversion fails', async () => {
    const offer = await app.offer()
    const { token } = (await hold(offer)).body
    afterBookingCreate.mockRejectedValueOnce(new Error('Card declined'))
    expect([
      (await book(offer, token)).status,
      (await book(offer)).status,
      (await book(offer, token)).status,
    ]).toEqual([500, 409, 201])
  })

  it('are released once', async () => {
    const offer = await app.offer()
    const { token } = (await hold(offer)).body
    expect([await release(token), await release(token), await release('unknown')]).toEqual([
      { released: 1 },
      { released: 0 },
      { released: 0 },
    ])
    expect((await book(offer)).status).toBe(201)
  })

  it('lapse by the clock: a late payment loses a slot that has gone, and gets one that has not', async () => {
    const offer = await app.offer()
    const [gone, free] = [(await hold(offer)).body, (await hold(offer, '12:00')).body]
    minutesLater(9)
    expect((await book(offer)).status).toBe(409)
    minutesLater(12)
    const other = await book(offer)
    minutesLater(15)
    expect([
      other.status,
      (await book(offer, gone.token)).status,
      (await book(offer, free.token, '12:00')).status,
    ]).toEqual([201, 409, 201])
    expect((await app.storedOn(offer.resource))[0].id).toBe(other.body.id)
    expect(await release(gone.token)).toEqual({ released: 0 })
  })

  it('keep the notice that they were taken with', async () => {
    const offer = await app.offer({ bookInAdvance: 60 })
    vi.setSystemTime(at('08:55'))
    const { token } = (await hold(offer)).body
    vi.setSystemTime(at('09:02'))
    expect((await book(offer, token)).status).toBe(201)
  })

  it('cannot be hoarded, even in a burst', async () => {
    const [offer, customer] = [await app.offer(), await app.newCustomer()]
    const answers = await Promise.all(
      ['10:00', '11:00', '12:00', '13:00', '14:00'].map((clock) => hold(offer, clock, customer)),
    )
    expect(tally(answers)).toEqual({ 201: 2, 429: 3 })
    expect(answers.find(({ status }) => status === 429).body).toMatchObject({
      detail: expect.stringMatching(/at most 2/),
      error: 'hold_limit_reached',
    })
    minutesLater(11)
    expect((await hold(offer, '15:00', customer)).status).toBe(201)
  })

  it("are refused with payload-reserve's reasons", async () => {
    const [offer, flexible] = [await app.offer(), await app.offer({ durationType: 'flexible' })]
    await hold(offer)
    const answers = [
      await hold(offer),
      await hold(offer, '20:00'),
      await hold(await app.offer({ active: false })),
      await hold({ ...offer, service: 'none' }),
      await hold({ ...offer, resource: 'none' }),
      await hold({ ...flexible, endTime: at('10:10') }),
      await app.post('/hold', { ...offer, startTime: at('10:00', '2020-01-01') }),
      await hold({ service: offer.service }),
    ]
    expect(answers.map(({ body, status }) => `${status} ${body.error}`)).toEqual([
      '409 slot_taken',
      '409 outside_schedule',
      '409 service_inactive',
      '404 service_not_found',
      '404 resource_not_found',
      '400 invalid_window',
      '400 invalid_window',
      '400 "resource" is required.',
    ])
  })

  describe('the Idempotency-Key header', () => {
    const keyed = (key, path, body, as?) => app.post(path, body, as, { 'Idempotency-Key': key })

    it('gives the first answer again, whatever has happened since', async () => {
      const [offer, customer] = [await app.offer(), await app.newCustomer()]
      const first = await keyed('a', '/book', { ...offer, startTime: at('10:00') }, customer)
      await app.post('/cancel', { reservationId: first.body.id }, customer)
      afterBookingCreate.mockClear()

      const again = await keyed('a', '/book', { startTime: at('10:00'), ...offer }, customer)
      expect([again.status, again.body, again.headers.get('idempotent-replayed')]).toEqual([
        201,
        first.body,
        'true',
      ])
      expect(afterBookingCreate).not.toHaveBeenCalled()
      expect(await app.storedOn(offer.resource)).toHaveLength(1)
    })

    it('refuses another request under the key, but not another caller', async () => {
      const [offer, ada, bob] = [
        await app.offer({}, { quantity: 9 }),
        await app.newCustomer(),
        await app.newCustomer(),
      ]
      const body = { ...offer, startTime: at('10:00') }
      await keyed('b', '/book', body, ada)
      expect((await keyed('b', '/book', { ...body, notes: 'More' }, ada)).body.code).toBe(
        'idempotency_key_reused',
      )
      expect((await keyed('b', '/hold', body, ada)).status).toBe(409)
      expect((await keyed('b', '/book', body, bob)).body.customer).toBe(bob.id)
    })

    it('replays holds and refusals, for a day, but not failures', async () => {
      const offer = await app.offer()
      const body = { ...offer, guest: app.guest(), startTime: at('10:00') }
      const { token } = (await keyed('c', '/hold', body)).body
      expect((await keyed('c', '/hold', body)).body.token).toBe(token)
      expect((await keyed('d', '/book', body)).status).toBe(409)
      await release(token)
      expect((await keyed('d', '/book', body)).status).toBe(409)

      minutesLater(1441)
      afterBookingCreate.mockRejectedValueOnce(new Error('Mail is down'))
      expect([
        (await keyed('d', '/book', body)).status,
        (await keyed('d', '/book', body)).status,
      ]).toEqual([500, 201])
    })
  })

  it('server functions do what the routes do', async () => {
    const [offer, customer] = [await app.offer(), await app.newCustomer()]
    const server = { payload: app.payload }
    const asCustomer = { ...server, user: customer.user }

    const policy = await reserve.createPolicy(server, { name: 'Hourly' })
    const { version } = await reserve.updatePolicy(server, {
      constraints: { grid: { interval_minutes: 120 } },
      id: policy.id,
    })
    await app.update('services', offer.service, { policy: policy.id })
    const { slots } = await reserve.findSlots(server, { ...offer, date })
    expect(clocks(slots)).toEqual(['10:00', '12:00', '14:00', '16:00'])

    const spare = await reserve.hold(asCustomer, { ...offer, startTime: slots[1].start })
    expect(await reserve.releaseHold(server, spare)).toEqual({ released: 1 })
    const { token } = await reserve.hold(asCustomer, {
      ...offer,
      startTime: new Date(slots[0].start),
    })
    const { id: reservationId, policyVersion } = await reserve.book(server, {
      customer: customer.id,
      holdToken: token,
    })
    expect(policyVersion).toBe(version)
    expect(
      (await reserve.explain(server, { ...offer, startTime: slots[0].start })).reasons,
    ).toMatchObject([{ id: reservationId }])

    await expect(reserve.confirm(asCustomer, { reservationId })).rejects.toSatisfy((error) =>
      reserve.isRefusal(error, 'forbidden'),
    )
    expect((await reserve.confirm(server, { reservationId })).status).toBe('confirmed')
    expect(
      (await reserve.reschedule(asCustomer, { reservationId, startTime: slots[1].start }))
        .startTime,
    ).toBe(at('12:00'))
    expect((await reserve.cancel(server, { reservationId })).status).toBe('cancelled')
  })
})

describe('rateLimit and requireAuth', () => {
  const app = useApp({
    rateLimit: {
      getClientAddress: ({ req }) => req.headers.get('x-real-ip'),
      perAddress: 4,
      perCustomer: 3,
      perGuest: 2,
      windowMinutes: 10,
    },
    slotHolds: { enabled: true, requireAuth: true },
  })
  const burst = async (send) => {
    const data = { ...(await app.offer({}, { quantity: 99 })), startTime: at('10:00') }
    return Promise.all(Array.from({ length: 6 }, (_, index) => send(data, index)))
  }

  it('caps a customer across holds and bookings, until the window ends', async () => {
    const customer = await app.newCustomer()
    const send = (data, index) => app.post(index % 2 ? '/hold' : '/book', data, customer)
    const answers = await burst(send)
    expect(tally(answers)).toEqual({ 201: 3, 429: 3 })
    const { body, headers } = answers.find(({ status }) => status === 429)
    expect([body.code, Math.round(headers.get('retry-after') / 60)]).toEqual(['rate_limited', 10])
    minutesLater(11)
    expect(tally(await burst(send))).toEqual({ 201: 3, 429: 3 })
  })

  it('caps a guest and an address, but not staff', async () => {
    const guest = app.guest()
    const from = { 'x-real-ip': '203.0.113.7' }
    expect(tally(await burst((data) => app.book({ ...data, guest })))).toEqual({ 201: 2, 429: 4 })
    expect(
      tally(
        await burst((data) => app.post('/book', { ...data, guest: app.guest() }, undefined, from)),
      ),
    ).toEqual({ 201: 4, 429: 2 })
    expect(
      tally(await burst((data) => app.post('/book', { ...data, guest }, app.staff, from))),
    ).toEqual({ 201: 6 })
  })

  it('turns anonymous holds away', async () => {
    const answer = await app.post('/hold', { ...(await app.offer()), startTime: at('10:00') })
    expect(answer).toMatchObject({ body: { error: 'authentication_required' }, status: 401 })
  })
})
