import { createLocalReq } from 'payload'
import { afterEach, describe, expect, it } from 'vitest'

import { book, payloadReserve } from '../../src/index.js'
import { startProxy } from '../fakes/tcpProxy.js'
import { createDatabase } from '../support/createDatabase.js'
import { startPayload } from '../support/startPayload.js'
import { eventually, setup, tally, useApp } from '../support/useApp.js'

const TEN = '2030-06-11T10:00:00.000Z'
const times = (count, make) => Promise.all(Array.from({ length: count }, (_, index) => make(index)))

/** Hooks that hang for a booking whose notes name them, until the test lets them go on. */
function useHangingHooks() {
  const hung = []
  const hangIf =
    (when) =>
    async ({ data, doc = data, req }) => {
      if (doc.notes !== when) return data
      const { promise, resolve } = withResolvers()
      const late = promise.then(() =>
        req.payload.create({ collection: 'reservation-groups', data: { name: 'Late' }, req }),
      )
      hung.push(() => (resolve(), late))
      await late
      return data
    }
  const resume = () => Promise.allSettled(hung.splice(0).map((goOn) => goOn()))
  afterEach(resume)
  return {
    hooks: {
      afterBookingCreate: [hangIf('after')],
      afterStatusChange: [hangIf('status')],
      beforeBookingCreate: [hangIf('before')],
    },
    hung,
    resume,
  }
}

function withResolvers() {
  let resolve
  return { promise: new Promise((done) => (resolve = done)), resolve }
}

describe('a change that outlasts writeTimeoutSeconds', () => {
  const { hooks, hung, resume } = useHangingHooks()
  const app = useApp({ hooks, writeTimeoutSeconds: 2 })
  const data = async (notes) => ({
    ...(await app.offer()),
    guest: app.guest(),
    notes,
    startTime: TEN,
  })

  async function expectUndone({ notes, ...slot }) {
    expect(await app.storedOn(slot.resource)).toEqual([])
    const next = await app.book(slot)
    expect(next.status).toBe(201)
    // What the hook goes on to write with its request is refused.
    const late = await resume()
    if (setup.transactions || notes === 'after')
      expect(late.map(({ reason }) => reason?.status)).toEqual([503])
    expect((await app.storedOn(slot.resource)).map(({ id }) => id)).toEqual([next.body.id])
  }

  it.each(['before', 'after'])(
    'is taken back and answers 503 on /book, hung %s the write',
    async (when) => {
      const booking = await data(when)
      const { body, status } = await app.book(booking)
      expect([status, body.error]).toEqual([503, expect.stringContaining('writeTimeoutSeconds')])
      await expectUndone(booking)
    },
  )

  it.each(['before', 'after'])(
    "does so on Payload's own route, hung %s the write",
    async (when) => {
      const body = await data(when)
      expect((await app.request('POST', '/reservations', { as: app.staff, body })).status).toBe(503)
      await expectUndone(body)
    },
  )

  it('leaves a booking as it was when its change hangs', async () => {
    const { id } = await app.reserve(await data('status'))
    await expect(app.update('reservations', id, { status: 'cancelled' })).rejects.toMatchObject({
      status: 503,
    })
    expect([hung.length, (await app.reload(id)).status]).toEqual([1, 'pending'])
  })

  it.runIf(setup.transactions)("fails alone in the caller's transaction", async () => {
    const booking = await data('before')
    const transactionID = await app.payload.db.beginTransaction()
    const req = await createLocalReq({ req: { transactionID } }, app.payload)
    const { id } = await app.create('reservation-groups', { name: 'Kept' }, { req })
    await expect(book({ req }, booking)).rejects.toMatchObject({ status: 503 })
    await app.payload.db.commitTransaction(transactionID)
    expect((await app.payload.findByID({ collection: 'reservation-groups', id })).name).toBe('Kept')
    await expectUndone(booking)
  })
})

describe.runIf(setup.dialect === 'postgres')('on Postgres', () => {
  describe('while hooks hang', () => {
    const { hooks, hung, resume } = useHangingHooks()
    const app = useApp({ hooks, writeTimeoutSeconds: 600 })

    it('books other resources, though a crowd waits for the hung ones', async () => {
      const [other, ...offers] = await times(5, () => app.offer({}, { quantity: 9 }))
      const slow = times(4, (i) => app.book({ ...offers[i], notes: 'after', startTime: TEN }))
      await eventually(() => expect(hung).toHaveLength(4))
      await new Promise((resolve) => setTimeout(resolve, 1100))
      const crowd = times(16, (i) => app.book({ ...offers[i % 4], startTime: TEN }))

      expect(tally(await times(6, () => app.book({ ...other, startTime: TEN })))).toEqual({
        201: 6,
      })
      await resume()
      expect(tally([...(await slow), ...(await crowd)])).toEqual({ 201: 20 })
    })
  })

  describe('with a hook that hangs in a statement', () => {
    const sleep = ({ doc, req }) =>
      doc.notes && req.payload.db.sessions[req.transactionID].db.execute('select pg_sleep(600)')
    const app = useApp({ hooks: { afterBookingCreate: [sleep] }, writeTimeoutSeconds: 2 })

    it('frees its locks', async () => {
      const slot = { ...(await app.offer()), startTime: TEN }
      expect((await app.book({ ...slot, notes: 'Sleep' })).status).toBe(503)
      expect((await app.book(slot)).status).toBe(201)
    })
  })

  it('recovers each time that its idle connections die unnoticed', async () => {
    const database = await createDatabase(setup)
    const proxy = await startProxy(database.url)
    const { payload, request, stop } = await startPayload(
      { ...database, url: proxy.url },
      { plugins: [payloadReserve({ allowGuestBooking: true })] },
    )
    const create = async (collection, data) => (await payload.create({ collection, data })).id
    const service = await create('services', { duration: 60, name: 'Cut' })
    const resource = await create('resources', { name: 'Chair', quantity: 99, services: [service] })
    const body = {
      guest: { name: 'Jo', phone: '1' },
      resource,
      service,
      startTime: '2090-06-11T10:00Z',
    }

    for (let round = 1; round <= 3; round++) {
      await times(9, () => payload.db.pool.query('select pg_sleep(0.1)'))
      proxy.failOver()
      expect(tally(await times(3, () => request('POST', '/reserve/book', { body })))).toEqual({
        201: 3,
      })
      await eventually(async () =>
        expect((await payload.count({ collection: 'reservations' })).totalDocs).toBe(3 * round),
      )
      // The adapter keeps one for itself.
      expect(payload.db.pool.totalCount - payload.db.pool.idleCount).toBe(1)
    }
    proxy.stop()
    await stop()
  })
})
