import { createHash } from 'node:crypto'
import { describe, expect, it } from 'vitest'

import { useReceiver } from '../fakes/webhookReceiver.js'
import { eventually, minutesLater, setup, useApp } from '../support/useApp.js'

const receiver = await useReceiver('/hooks/secret-path')
const other = await useReceiver()

let afterCreate: ((args) => unknown) | undefined
const app = useApp({
  collectionOverrides: {
    reservations: {
      fields: ({ defaultFields }) => [...defaultFields, { name: 'staffOnly', type: 'text' }],
    },
  },
  hooks: { afterBookingCreate: [(args) => afterCreate?.(args)] },
  slotHolds: { enabled: true },
  webhooks: [receiver.config, { ...other.config, events: ['booking.created'], timeoutSeconds: 2 }],
})

const at = (time: string) => `2030-06-11T${time}:00.000Z`
const reserveAt = async (time = '10:00', data = {}, args = {}) =>
  app.reserve({ ...(await app.offer()), startTime: at(time), ...data }, args)
const firstDelivery = async (id) =>
  (await app.deliveries(id)).find(({ recipient }) => recipient === receiver.origin)
const fail = (response) => response.writeHead(500).end()

describe('events', () => {
  it('follow a booking from request to cancellation, in order and signed', async () => {
    const { body } = await app.book({ ...(await app.offer()), startTime: at('10:00') })
    const reservationId = body.id
    await app.post('/confirm', { reservationId }, app.staff)
    await app.post('/reschedule', { reservationId, startTime: at('12:00') }, app.staff)
    await app.update('reservations', reservationId, { notes: 'No event' })
    await app.post('/cancel', { reason: 'Ill', reservationId }, app.staff)
    await eventually(() => expect(receiver.of(reservationId)).toHaveLength(6))

    const events = receiver.of(reservationId)
    expect(events.map(({ data, type }) => [type, data.revision, data.status])).toEqual([
      ['booking.created', 0, 'pending'],
      ['booking.confirmed', 1, 'confirmed'],
      ['booking.status_changed', 1, 'confirmed'],
      ['booking.rescheduled', 2, 'confirmed'],
      ['booking.canceled', 3, 'cancelled'],
      ['booking.status_changed', 3, 'cancelled'],
    ])
    expect(events[3].data).toMatchObject({
      endTime: at('13:00'),
      previous: { startTime: at('10:00') },
      startTime: at('12:00'),
    })
    expect(events[4].data.cancellationReason).toBe('Ill')
    expect(Object.keys(JSON.parse(events[0].body))).toEqual(['id', 'type', 'timestamp', 'data'])
    expect(new Set(events.map(({ id }) => id)).size).toBe(6)
    expect(events.map(({ headers }) => headers['webhook-id'])).toEqual(events.map(({ id }) => id))
    await app.flush()
    expect(other.typesOf(reservationId)).toEqual(['booking.created'])
  })

  it('come from REST, the Local API, a bulk update and a deletion alike', async () => {
    const offer = await app.offer()
    const { body } = await app.request('POST', '/reservations', {
      as: app.staff,
      body: { ...offer, guest: app.guest(), startTime: at('10:00'), status: 'confirmed' },
    })
    const local = await app.reserve({ ...offer, startTime: at('12:00') })
    const past = await app.reserve({ ...offer, startTime: '2020-01-01T10:00:00Z' })
    await app.payload.update({
      collection: 'reservations',
      data: { status: 'confirmed' },
      where: { id: { equals: local.id } },
    })
    await app.payload.delete({ collection: 'reservations', id: local.id })
    await app.payload.delete({ collection: 'reservations', where: { id: { equals: past.id } } })

    await eventually(() => expect(receiver.of(local.id)).toHaveLength(4))
    expect(receiver.of(local.id)[3]).toMatchObject({
      data: { deleted: true },
      type: 'booking.canceled',
    })
    await app.flush()
    expect(receiver.typesOf(body.doc.id)).toEqual(['booking.created', 'booking.confirmed'])
    expect(receiver.typesOf(past.id)).toEqual(['booking.created'])
  })

  it('hold no token, notes or field of the host', async () => {
    const data = { idempotencyKey: 'key-123', notes: 'Difficult', staffOnly: 'Owes money' }
    const { cancellationToken, guest, id } = await reserveAt('10:00', data)
    await app.flush()
    const [{ body, data: sent }] = receiver.of(id)
    expect(sent.guest.email).toBe(guest.email)
    for (const secret of [cancellationToken, ...Object.values(data)]) {
      expect(body).not.toContain(secret)
    }
  })

  it('are not sent for what is refused, rolled back or skips the hooks', async () => {
    const slot = { ...(await app.offer()), startTime: at('10:00') }
    const skip = { context: { skipReservationHooks: true } }
    const { id } = await app.reserve({ ...slot, endTime: at('11:00') }, skip)
    expect((await app.book(slot)).status).toBe(409)
    await app.update('reservations', id, { status: 'confirmed' }, skip)
    await app.payload.delete({ collection: 'reservations', id, ...skip })

    afterCreate = async ({ doc, req }) => {
      await app.update('reservations', doc.id, { status: 'confirmed' }, { req })
      if (!setup.transactions) await app.runJobs()
      throw new Error('Payment failed')
    }
    await expect(app.reserve(slot)).rejects.toThrow('Payment failed')
    afterCreate = undefined

    minutesLater(2)
    await app.runJobs()
    expect(await app.storedOn(slot.resource)).toEqual([])
    expect(receiver.got).toEqual([])
  })

  it.runIf(setup.transactions)("wait for the host's own commit", async () => {
    const slot = { ...(await app.offer()), startTime: at('10:00') }
    const { db } = app.payload
    const undone = await db.beginTransaction()
    await app.reserve(slot, { req: { transactionID: undone } })
    await db.rollbackTransaction(undone)

    const kept = await db.beginTransaction()
    const { guest } = await app.reserve(slot, { req: { transactionID: kept } })
    await app.flush()
    expect(receiver.got).toEqual([])
    await db.commitTransaction(kept)
    await eventually(() => expect(receiver.got).toHaveLength(1))
    expect(receiver.got[0].data.guest.email).toBe(guest.email)
  })

  it('tell of a lapsed hold once, and not of one that was booked or released', async () => {
    const offer = await app.offer()
    const hold = async (time) => (await app.post('/hold', { ...offer, startTime: at(time) })).body
    const [lapsed, booked, released] = [
      await hold('10:00'),
      await hold('11:00'),
      await hold('12:00'),
    ]
    await app.book({ holdToken: booked.token })
    await app.post('/hold/release', { token: released.token })
    const expired = () => receiver.got.filter(({ type }) => type === 'booking.expired')

    await app.runJobs()
    expect(expired()).toEqual([])
    minutesLater(3 * 24 * 60)
    await hold('14:00')
    await app.runJobs()
    await app.runJobs()
    expect(expired()).toMatchObject([
      {
        data: {
          ...offer,
          holdKey: createHash('sha256').update(lapsed.token).digest('hex'),
          startTime: at('10:00'),
        },
        timestamp: lapsed.expiresAt,
      },
    ])
    expect(expired()[0].body).not.toContain(lapsed.token)
    minutesLater(11)
    await app.runJobs()
  })
})

describe('a receiver that fails', () => {
  it('is tried again for over a day, under one id, and then given up', async () => {
    receiver.answer = fail
    const { id } = await reserveAt()
    await app.runJobs()
    await app.runJobs()
    expect(receiver.of(id)).toHaveLength(1)

    for (const wait of [1, 5, 30, 120, 300, 480, 600]) {
      const tries = receiver.of(id).length
      minutesLater(wait - 0.5)
      await app.flush()
      expect(receiver.of(id)).toHaveLength(tries)
      minutesLater(0.6)
      await app.flush()
      expect(receiver.of(id)).toHaveLength(tries + 1)
    }
    expect(new Set(receiver.of(id).map(({ body }) => body)).size).toBe(1)
    expect(await firstDelivery(id)).toMatchObject({
      attempts: 8,
      detail: 'The receiver answered 500.',
      state: 'failed',
    })
    const shown = JSON.stringify([await app.deliveries(id), app.logs])
    expect(shown).not.toContain('secret-path')
    expect(shown).not.toContain(receiver.config.secret)
  })

  it("holds back that booking's later events, and no other booking's", async () => {
    const { id } = await reserveAt()
    await app.flush()
    receiver.answer = (response, { data }) => (data.id === id ? fail(response) : response.end())
    await app.update('reservations', id, { startTime: at('11:00') })
    await app.update('reservations', id, { startTime: at('12:00') })
    const next = await reserveAt()
    await app.flush()
    const revisions = () => receiver.of(id).map(({ data }) => data.revision)
    expect(revisions()).toEqual([0, 1])
    expect(receiver.typesOf(next.id)).toEqual(['booking.created'])

    receiver.answer = undefined
    minutesLater(1.1)
    await app.runJobs()
    expect(revisions()).toEqual([0, 1, 1, 2])
  })

  it('is not followed to another address', async () => {
    receiver.answer = (response) => response.writeHead(307, { location: '/elsewhere' }).end()
    const { id } = await reserveAt()
    await app.flush()
    expect(receiver.of(id).map(({ path }) => path)).toEqual(['/hooks/secret-path'])
    expect((await firstDelivery(id)).detail).toMatch(/307.*not followed/)
    receiver.answer = undefined
    minutesLater(1.1)
    await app.flush()
  })

  it('by never answering, delays neither bookings nor other receivers', async () => {
    const offer = await app.offer()
    let gaveUp = 0
    other.answer = (response) => response.on('close', () => gaveUp++)
    const first = await app.book({ ...offer, startTime: at('10:00') })
    await eventually(() => expect(other.got).toHaveLength(1))
    other.answer = undefined

    const second = await app.book({ ...offer, startTime: at('11:00') })
    await eventually(() => expect(receiver.of(second.body.id)).toHaveLength(1))
    expect(gaveUp).toBe(0)
    await app.flush()
    expect((await app.deliveries(first.body.id)).map(({ detail }) => detail)).toContain(
      'No answer within 2 s.',
    )
    minutesLater(1.1)
    await app.flush()
  })
})

describe('deliveries', () => {
  it('can be seen and sent again by staff alone, who can change nothing else', async () => {
    const { id } = await reserveAt()
    await app.flush()
    const path = `/reservation-deliveries/${(await firstDelivery(id)).id}`
    const customer = await app.newCustomer()
    const body = { resend: true, topic: 'booking.canceled' }
    for (const as of [undefined, customer]) {
      expect((await app.request('GET', path, { as })).status).toBe(403)
      expect((await app.request('PATCH', path, { as, body })).status).toBe(403)
      expect((await app.request('GET', '/payload-jobs/run?queue=reserve', { as })).status).toBe(401)
    }
    expect((await app.request('GET', '/reservation-events', { as: app.staff })).status).toBe(403)
    expect((await app.request('GET', path, { as: app.staff })).body.state).toBe('delivered')

    expect((await app.request('PATCH', path, { as: app.staff, body })).status).toBe(200)
    await eventually(() => expect(receiver.of(id)).toHaveLength(2))
    expect(receiver.of(id)[1].body).toBe(receiver.of(id)[0].body)
  })

  it('are pruned after 30 days, and not made again', async () => {
    const { id } = await reserveAt()
    await app.flush()
    minutesLater(29 * 24 * 60)
    await app.runJobs()
    expect(await app.deliveries(id)).toHaveLength(2)
    minutesLater(2 * 24 * 60)
    await app.runJobs()
    expect(await app.deliveries(id)).toEqual([])

    await app.update('reservations', id, { startTime: at('11:00') })
    minutesLater(2)
    await app.runJobs()
    expect(receiver.typesOf(id)).toEqual(['booking.created', 'booking.rescheduled'])
  })

  it('go on after a job that a crash left marked as running', async () => {
    await app.payload.jobs.handleSchedules({ queue: 'reserve' })
    await app.payload.db.updateJobs({ data: { processing: true }, where: {} })
    await app.runJobs()
    minutesLater(11)
    await app.runJobs()
    expect((await app.payload.count({ collection: 'payload-jobs' })).totalDocs).toBe(0)
  })
})
