import fc from 'fast-check'
import { beforeEach, expect, it, vi } from 'vitest'

import { startOtherProcess } from '../support/otherProcess.js'
import { RETURN_URL, tillOf, useStripe } from '../support/till.js'
import { minutesLater, setup, tally, useApp } from '../support/useApp.js'

const { fake, options } = await useStripe()
const app = useApp({ ...options, slotHolds: { enabled: true } })
const { checkout, later, nextDay, paid, rowsOf, slot: slotOf, status, webhook } = tillOf(app, fake)
beforeEach(nextDay)

const sumOf = (rows, type) =>
  rows
    .filter((row) => row.type === type && row.status === 'succeeded')
    .reduce((sum, { amount }) => sum + amount, 0)
const ledgerOf = (rows) => [sumOf(rows, 'payment'), sumOf(rows, 'refund')]

it('opens as many checkouts as there are places, and one for a hold', async () => {
  const slot = await slotOf({}, { quantity: 4 })
  const { token: holdToken } = (await app.post('/hold', slot)).body
  const open = (body) => app.post('/checkout', { ...slot, guest: app.guest(), ...body })
  expect(tally(await Promise.all(Array.from({ length: 10 }, () => open({}))))).toEqual({
    201: 3,
    409: 7,
  })
  expect((await app.book({ holdToken })).status).toBe(402)
  expect(tally(await Promise.all([1, 2, 3].map(() => open({ holdToken }))))).toEqual({
    201: 1,
    409: 2,
  })
})

it('books once when the webhook, the return page and the job all come at once', async () => {
  const slot = await slotOf({}, { quantity: 9 })
  const opened = await checkout(slot)
  const session = fake.pay(opened)
  await Promise.all([
    ...[1, 2, 3].flatMap(() => [webhook('checkout.session.completed', session), status(opened)]),
    app.runJobs(),
  ])
  expect([(await app.storedOn(slot.resource)).length, fake.ledgerOf(opened)]).toEqual([
    1,
    [8000, 0],
  ])
})

it.each(['EUR', 'JPY', 'KWD'])(
  'never gives back more than was paid in %s, whatever comes at once',
  async (currency) => {
    const { id: location } = await app.create('reservation-locations', { currency, name: currency })
    const runs = fc.record({
      depositPercent: fc.integer({ max: 100, min: 1 }),
      price: fc.integer({ max: 900_000, min: 60_000 }).map((each) => each / 1000),
      refundPercent: fc.integer({ max: 100, min: 0 }),
      shares: fc.array(fc.integer({ max: 70, min: 10 }), { maxLength: 3, minLength: 2 }),
    })
    for (const { shares, ...terms } of fc.sample(runs, {
      numRuns: 2,
      seed: currency.charCodeAt(0),
      unbiased: true,
    })) {
      const booked = await paid(await slotOf({ ...terms, payment: 'deposit' }, { location }))
      const [{ amount: total }] = await rowsOf(booked)
      const { reservationId } = booked
      const { cancellationToken: token } = await app.reload(reservationId)
      await Promise.all([
        ...shares.map((share) =>
          app.post(
            '/refund',
            { amount: Math.ceil((total * share) / 1000) * 10, reservationId },
            app.staff,
          ),
        ),
        app.post('/cancel', { reservationId, token }),
      ])
      await later(3)
      const rows = await rowsOf(booked)
      expect(rows.filter((row) => row.status !== 'succeeded')).toEqual([])
      expect(ledgerOf(rows)).toEqual(fake.ledgerOf(booked))
      expect(sumOf(rows, 'refund')).toBeGreaterThan(0)
      expect(sumOf(rows, 'refund')).toBeLessThanOrEqual(total)
    }
  },
)

it.runIf(setup.dialect !== 'sqlite')(
  'agrees with Stripe to the cent after being killed at random moments, with one booking or one refund for each payment',
  async () => {
    const slot = await slotOf({ refundPercent: 50 }, { quantity: 60 })
    const other = {
      currency: 'EUR',
      payments: { provider: fake.config, returnUrl: RETURN_URL },
      slotHolds: { enabled: true },
    }
    await later(40)
    const known = fake.sessions.size
    const moments = fc.record({ after: fc.integer({ max: 5, min: 1 }), delay: fc.nat(120) })
    const [booked, cancellations] = [[], []]
    for (const moment of fc.sample(moments, { numRuns: 3, seed: 15, unbiased: true })) {
      const requests = []
      for (let i = 0; i < 3; i++) {
        const [opened, { reservationId }] = [await checkout(slot), await paid(slot)]
        fake.pay(opened)
        booked.push(reservationId)
        const { cancellationToken: token } = await app.reload(reservationId)
        requests.push(
          ['/checkout', { ...slot, guest: app.guest() }],
          ['/checkout/status', opened],
          ['/cancel', { reservationId, token }],
        )
      }
      const server = await startOtherProcess(app.database, other)
      await server.killDuringBurst(
        requests.map(([, body]) => body),
        { ...moment, paths: requests.map(([path]) => path) },
      )
      minutesLater(2)
      cancellations.push(...requests.filter(([path]) => path === '/cancel'))
    }

    const checkouts = [...fake.sessions.values()]
      .slice(known)
      .map(({ client_reference_id: id }) => ({ id }))
    for (const each of checkouts) if (fake.find(each).status === 'open') fake.pay(each)
    // MongoDB keeps a dead process's transaction, and the rows that it has written, for a minute or more.
    const settle = async () => {
      await later(3)
      // Those who got no answer try again.
      for (const [path, body] of cancellations)
        expect((await app.post(path, body)).status).toBe(200)
      const where = { status: { equals: 'pending' } }
      const { docs } = await app.payload.find({
        collection: 'reservation-payments',
        depth: 0,
        where,
      })
      expect(docs.filter(({ id }) => fake.find({ id }))).toEqual([])
      expect(docs.filter(({ type }) => type === 'refund')).toEqual([])
    }
    await vi.waitFor(settle, { interval: 5000, timeout: 200_000 })

    const linked = []
    for (const each of checkouts) {
      const rows = await rowsOf(each)
      const [{ reservation }] = rows
      expect(ledgerOf(rows)).toEqual(fake.ledgerOf(each))
      expect(fake.ledgerOf(each)).toEqual([
        8000,
        !reservation ? 8000 : booked.includes(reservation) ? 4000 : 0,
      ])
      if (reservation) linked.push(reservation)
    }
    expect(linked.sort()).toEqual((await app.storedOn(slot.resource)).map(({ id }) => id).sort())
    expect(linked.length).toBeGreaterThanOrEqual(18)
  },
  // It starts three servers, and waits out the leases of each.
  420_000,
)
