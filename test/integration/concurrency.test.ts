import { createLocalReq } from 'payload'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'

import { startOtherProcess } from '../support/otherProcess.js'
import { refusedAt, setup, tally, useApp } from '../support/useApp.js'

const TEN = '2030-06-11T10:00:00.000Z'
const at = (hour) => `2030-06-11T${String(hour).padStart(2, '0')}:00:00.000Z`
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index))

/** Every loser must have been refused on the merits. */
async function winnersOf(calls) {
  const results = await Promise.allSettled(calls)
  const failures = results.filter(({ reason }) => reason && reason.name !== 'ValidationError')
  expect(failures).toEqual([])
  return results.filter(({ status }) => status === 'fulfilled').map(({ value }) => value)
}

const options = {
  slotHolds: { enabled: true },
  statusMachine: {
    blockingStatuses: ['pending', 'confirmed'],
    statuses: ['pending', 'waiting', 'confirmed', 'completed', 'cancelled'],
    terminalStatuses: ['completed', 'cancelled'],
    transitions: {
      confirmed: ['completed', 'cancelled'],
      pending: ['waiting', 'confirmed', 'cancelled'],
      waiting: ['confirmed', 'cancelled'],
    },
  },
}

let onChange
const app = useApp({
  ...options,
  collectionOverrides: { reservations: { hooks: { beforeChange: [(args) => onChange?.(args)] } } },
})

async function waiting(offer, count) {
  const rows = []
  for (let i = 0; i < count; i++) {
    rows.push(
      await app.reserve({ ...offer, startTime: TEN, status: 'waiting' }, { user: app.staff.user }),
    )
  }
  return rows
}

describe('a burst on /book', () => {
  it('fills exactly 5 places from 40 calls, and stores the next booking too', async () => {
    const offer = await app.offer({}, { quantity: 5 })
    const answers = await Promise.all(times(40, () => app.book({ ...offer, startTime: TEN })))

    expect(tally(answers)).toEqual({ 201: 5, 409: 35 })
    const won = answers.filter(({ status }) => status === 201).map(({ body }) => body.id)
    expect((await app.storedOn(offer.resource)).map(({ id }) => id).sort()).toEqual(won.sort())

    const next = await app.book({ ...offer, startTime: at(12) })
    expect(next.status).toBe(201)
    expect((await app.reload(next.body.id)).startTime).toBe(at(12))
  })

  it('gives one booking when half want 10:00 and half 10:30', async () => {
    const offer = await app.offer()
    const answers = await Promise.all(
      times(10, (i) => app.book({ ...offer, startTime: i % 2 ? TEN : '2030-06-11T10:30:00Z' })),
    )
    expect(tally(answers)).toEqual({ 201: 1, 409: 9 })
    expect(await app.storedOn(offer.resource)).toHaveLength(1)
  })

  it('never seats more guests than there are seats', async () => {
    const offer = await app.offer({}, { capacityMode: 'per-guest', quantity: 10 })
    const answers = await Promise.all(
      times(12, () => app.book({ ...offer, guestCount: 3, startTime: TEN })),
    )
    expect(tally(answers)).toEqual({ 201: 3, 409: 9 })
  })

  it('does not deadlock when some want A+B and others B+A', async () => {
    const { resource: a, service } = await app.offer()
    const b = await app.resourceFor(service)
    const answers = await Promise.all(
      times(24, (i) => {
        const [resource, other] = i % 2 ? [a, b] : [b, a]
        return app.book({
          items: [{ resource: other }],
          resource,
          service,
          startTime: at(9 + (i >> 2)),
        })
      }),
    )
    expect(tally(answers)).toEqual({ 201: 6, 409: 18 })
  })

  it('uses an idempotencyKey once, even across resources', async () => {
    const offers = [await app.offer({}, { quantity: 9 }), await app.offer({}, { quantity: 9 })]
    const answers = await Promise.all(
      times(12, (i) => app.book({ ...offers[i % 2], idempotencyKey: 'once', startTime: TEN })),
    )
    expect(tally(answers)).toEqual({ 201: 1, 409: 11 })
    expect(await app.stored({ idempotencyKey: { equals: 'once' } })).toHaveLength(1)
  })

  it('answers every twin under one Idempotency-Key with the same booking', async () => {
    const offer = await app.offer({}, { quantity: 9 })
    const body = { ...offer, guest: app.guest(), startTime: TEN }
    const answers = await Promise.all(
      times(10, () => app.post('/book', body, undefined, { 'Idempotency-Key': 'twins' })),
    )
    const [only, ...others] = await app.storedOn(offer.resource)
    expect(others).toEqual([])
    expect(answers.map(({ body, status }) => [status, body.id])).toEqual(
      times(10, () => [201, only.id]),
    )
  })

  it('assigns every free resource when none is named', async () => {
    const { resource, service } = await app.offer()
    const all = [resource, await app.resourceFor(service), await app.resourceFor(service)]
    const answers = await Promise.all(times(10, () => app.book({ service, startTime: TEN })))
    expect(tally(answers)).toEqual({ 201: 3, 409: 7 })
    expect(answers.flatMap(({ body }) => body.resource ?? []).sort()).toEqual(all.sort())
  })

  it('keeps a limit exact when one customer races for different resources', async () => {
    const customer = await app.newCustomer()
    const { resource, service } = await app.offer({ bookingLimit: 2 })
    const all = [resource, ...(await Promise.all(times(3, () => app.resourceFor(service))))]
    const answers = await Promise.all(
      times(12, (i) =>
        app.book({ resource: all[i % 4], service, startTime: at(9 + (i >> 2)) }, customer),
      ),
    )
    expect(tally(answers)).toEqual({ 201: 2, 422: 10 })
  })

  it('shares the places between holds and bookings', async () => {
    const offer = await app.offer({}, { quantity: 3 })
    const data = { ...offer, startTime: TEN }
    const answers = await Promise.all(
      times(16, (i) => (i % 2 ? app.book(data) : app.post('/hold', data))),
    )
    expect(tally(answers)).toEqual({ 201: 3, 409: 13 })
  })

  it('converts a hold once, though there is room for more', async () => {
    const offer = await app.offer({}, { quantity: 9 })
    const { token } = (await app.post('/hold', { ...offer, startTime: TEN })).body
    const answers = await Promise.all(
      times(8, () => app.book({ ...offer, holdToken: token, startTime: TEN })),
    )
    expect(tally(answers)).toEqual({ 201: 1, 409: 7 })
  })

  it('survives hooks that read and write without req', async () => {
    const offer = await app.offer({}, { quantity: 5 })
    onChange = async () => {
      await app.payload.count({ collection: 'services' })
      // A second SQLite transaction cannot begin inside the first.
      if (setup.dialect !== 'sqlite') await app.create('reservation-groups', { name: 'Audit' })
    }
    const answers = await Promise.all(times(25, () => app.book({ ...offer, startTime: TEN })))
    onChange = undefined
    expect(tally(answers)).toEqual({ 201: 5, 409: 20 })
  })
})

describe('racing writes by other ways', () => {
  it('creates through the Local API and REST', async () => {
    const offer = await app.offer({}, { quantity: 3 })
    const data = () => ({ ...offer, guest: app.guest(), startTime: TEN })
    const [local, rest] = await Promise.all([
      winnersOf(times(12, (i) => app.reserve(data(), { disableTransaction: i % 3 === 0 }))),
      Promise.all(
        times(12, () => app.request('POST', '/reservations', { as: app.staff, body: data() })),
      ),
    ])
    expect(rest.filter(({ status }) => status !== 201 && status !== 400)).toEqual([])
    expect(local.length + (tally(rest)[201] ?? 0)).toBe(3)
    expect(await app.storedOn(offer.resource)).toHaveLength(3)
  })

  it('moves', async () => {
    const offer = await app.offer({}, { quantity: 2 })
    const rows = await Promise.all(
      times(8, (i) => app.reserve({ ...offer, startTime: at(11 + i) })),
    )
    const moved = await winnersOf(
      rows.map(({ id }) => app.update('reservations', id, { startTime: TEN })),
    )
    expect(moved).toHaveLength(2)
    const stored = await app.storedOn(offer.resource)
    expect(stored).toHaveLength(8)
    expect(stored.filter(({ startTime }) => startTime === TEN)).toHaveLength(2)
  })

  it('approvals, more of them than Postgres has connections', async () => {
    const offer = await app.offer({}, { quantity: 2 })
    const answers = await Promise.all(
      (await waiting(offer, 14)).map(({ id }) =>
        app.request('PATCH', `/reservations/${id}`, {
          as: app.staff,
          body: { status: 'confirmed' },
        }),
      ),
    )
    expect(tally(answers)).toEqual({ 200: 2, 400: 12 })
    expect(
      (await app.storedOn(offer.resource)).filter(({ status }) => status === 'confirmed'),
    ).toHaveLength(2)
  })

  it('approvals in one bulk update', async () => {
    const offer = await app.offer({}, { quantity: 2 })
    await waiting(offer, 6)
    const { docs, errors } = await app.payload.update({
      collection: 'reservations',
      data: { status: 'confirmed' },
      depth: 0,
      where: { resource: { equals: offer.resource } },
    })
    expect([docs.length, errors.length]).toEqual([2, 4])
    expect(
      (await app.storedOn(offer.resource)).filter(({ status }) => status === 'confirmed'),
    ).toHaveLength(2)
  })

  it('cancels of one booking, which all succeed', async () => {
    const { id } = await app.reserve({ ...(await app.offer()), startTime: TEN })
    const answers = await Promise.all(
      times(6, () => app.post('/cancel', { reservationId: id }, app.staff)),
    )
    expect(tally(answers)).toEqual({ 200: 6 })
  })

  // An SQLite transaction lets no second writer in between.
  it.skipIf(setup.name === 'sqlite-transactions')(
    'an edit that read the booking before it was cancelled',
    async () => {
      const offer = await app.offer()
      const { id } = await app.reserve({ ...offer, startTime: TEN })
      onChange = async ({ data }) => {
        if (data.notes !== 'slow') return
        await app.payload.db.updateOne({
          collection: 'reservations',
          data: { status: 'cancelled' },
          id,
        })
        await app.reserve({ ...offer, startTime: TEN })
      }
      await refusedAt(app.update('reservations', id, { notes: 'slow' }))
      onChange = undefined
      expect((await app.storedOn(offer.resource)).map(({ status }) => status).sort()).toEqual([
        'cancelled',
        'pending',
      ])
    },
  )
})

describe.runIf(setup.transactions)("in the caller's own transaction", () => {
  const begin = async () =>
    createLocalReq({ req: { transactionID: await app.payload.db.beginTransaction() } }, app.payload)

  it('sees its own earlier writes', async () => {
    const offer = await app.offer()
    const old = await app.reserve({ ...offer, startTime: TEN })
    const req = await begin()
    await app.payload.delete({ collection: 'reservations', depth: 0, id: old.id, req })
    await app.reserve({ ...offer, startTime: TEN }, { req })
    expect(await refusedAt(app.reserve({ ...offer, startTime: TEN }, { req }))).toEqual([
      'startTime',
    ])
    expect((await app.storedOn(offer.resource)).map(({ id }) => id)).toEqual([old.id])
  })

  it('makes a rival wait for the outcome', async () => {
    for (const [end, status] of [
      ['commitTransaction', 409],
      ['rollbackTransaction', 201],
    ]) {
      const offer = await app.offer()
      const req = await begin()
      await app.reserve({ ...offer, startTime: TEN }, { req })
      const rival = app.book({ ...offer, startTime: TEN })
      await new Promise((resolve) => setTimeout(resolve, 100))
      await app.payload.db[end](req.transactionID)
      expect((await rival).status).toBe(status)
      expect(await app.storedOn(offer.resource)).toHaveLength(1)
    }
  })

  it('answers 503 when it stays open, and saves nothing', async () => {
    const offer = await app.offer()
    const req = await begin()
    await app.reserve({ ...offer, startTime: TEN }, { req })
    const { body, headers, status } = await app.book({ ...offer, startTime: at(12) })
    await app.payload.db.commitTransaction(req.transactionID)

    expect([status, body.code, headers.get('retry-after')]).toEqual([503, 'database_busy', '1'])
    expect(await app.storedOn(offer.resource)).toHaveLength(1)
    expect((await app.book({ ...offer, startTime: at(12) })).status).toBe(201)
  })
})

describe('with a second process', () => {
  let other
  beforeAll(async () => void (other = await startOtherProcess(app.database, options)))
  afterAll(() => other.stop())

  // Several processes on one SQLite file may be told that it is busy.
  const asConflict = (answer) =>
    setup.dialect === 'sqlite' && answer.status === 503 ? { status: 409 } : answer

  it('fills exactly 5 places from 40 calls', async () => {
    for (let round = 0; round < 3; round++) {
      const offer = await app.offer({}, { quantity: 5 })
      const data = () => ({ ...offer, guest: app.guest(), startTime: TEN })
      const answers = (
        await Promise.all([other.book(times(20, data)), ...times(20, () => app.book(data()))])
      ).flat()

      expect(tally(answers.map(asConflict))).toEqual({ 201: 5, 409: 35 })
      const won = answers.filter(({ status }) => status === 201).map(({ body }) => body.id)
      expect((await app.storedOn(offer.resource)).map(({ id }) => id).sort()).toEqual(won.sort())
    }
  })

  it('stores every booking that either answered with success', async () => {
    const { resource: a, service } = await app.offer({}, { quantity: 99 })
    const b = await app.resourceFor(service, { quantity: 99 })
    const data = (resource, item) => ({
      guest: app.guest(),
      items: [{ resource: item }],
      resource,
      service,
      startTime: TEN,
    })
    const answers = (
      await Promise.all([
        other.book(times(20, () => data(a, b))),
        ...times(20, () => app.book(data(b, a))),
      ])
    ).flat()

    const won = answers.filter(({ status }) => status === 201).map(({ body }) => body.id)
    expect(tally(answers.map(asConflict))).toEqual(
      setup.dialect === 'sqlite' ? expect.anything() : { 201: 40 },
    )
    const stored = await app.stored({ service: { equals: service } })
    expect(stored.map(({ id }) => id).sort()).toEqual(won.sort())
    expect(stored.map(({ items }) => items.length)).toEqual(won.map(() => 1))
  })

  it('frees the slot when it is killed holding the locks', async () => {
    const offer = await app.offer()
    await other.crashWhileBooking({ ...offer, guest: app.guest(), startTime: TEN })
    expect((await app.book({ ...offer, startTime: TEN })).status).toBe(201)
    expect(await app.storedOn(offer.resource)).toHaveLength(1)
  })
})
