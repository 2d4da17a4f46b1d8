import { createLocalReq } from 'payload'
import { describe, expect, it, vi } from 'vitest'

import { book, cancel, hold, isRefusal, payloadReserve } from '../../src/index.js'
import { createDatabase, removeFiles } from '../support/createDatabase.js'
import { startPayload } from '../support/startPayload.js'
import { setup, tally, useApp } from '../support/useApp.js'

const TEN = '2030-06-11T10:00:00.000Z'
const NOON = '2030-06-11T12:00:00.000Z'
const users = () => ({ slug: 'users', auth: true, fields: [] })
const named = (slug, hooks = {}) => ({ slug, fields: [{ name: 'name', type: 'text' }], hooks })
const times = (count, make) => Promise.all(Array.from({ length: count }, (_, index) => make(index)))
const namesIn = async (payload, collection) =>
  (await payload.find({ collection, pagination: false, sort: 'name' })).docs.map(({ name }) => name)

it('gives a script that touches no booking the same results as without the plugin', async () => {
  async function run(plugins) {
    const database = await createDatabase(setup)
    const isSqlite = setup.dialect === 'sqlite'
    const afterChange = async ({ doc: { name }, req }) => {
      const data = { name }
      await req.payload.create({
        collection: 'audits',
        data,
        req: name.startsWith('alone') ? undefined : req,
      })
      if (name === 'failing') throw new Error('The hook failed.')
    }
    const { payload, request, stop } = await startPayload(database, {
      collections: [users(), named('orders', { afterChange: [afterChange] }), named('audits')],
      plugins,
    })
    const order = (name, req) =>
      payload.create({ collection: 'orders', data: { name }, req }).then(
        () => 'stored',
        () => 'failed',
      )
    const results = { failing: await order('failing'), plain: await order('plain') }

    const transactionID = await payload.db.beginTransaction()
    await order('rolled back', { transactionID })
    await payload.db.rollbackTransaction(transactionID)

    const email = 'jo@example.com'
    await payload.create({ collection: 'users', data: { email, password: 'only-for-tests' } })

    // No timer fires, so anything that waited for one would wait for ever.
    if (setup.dialect !== 'mongodb') vi.useFakeTimers({ toFake: ['setTimeout'] })
    if (!isSqlite) {
      // All eight are inside their transactions before any of them goes on.
      const ids = await times(8, () => payload.db.beginTransaction())
      results.parallel = await times(8, async (i) => {
        const result = await order(`alone ${i}`, { transactionID: ids[i] })
        await payload.db.commitTransaction(ids[i])
        return result
      })
    }
    results.rows = [await namesIn(payload, 'orders'), await namesIn(payload, 'audits')]
    results.forgot = (await request('POST', '/users/forgot-password', { body: { email } })).status
    vi.useRealTimers()
    results.alone = await order('alone')
    results.open = Object.keys(payload.db.sessions ?? {})
    await stop()
    removeFiles(database)
    return results
  }
  // In this order, since a process keeps the first translations that it loads.
  const results = await run([payloadReserve({ slotHolds: { enabled: true } })])
  expect(results).toMatchObject({ failing: 'failed', plain: 'stored' })
  expect(results).toEqual(await run([]))
})

describe("in the host's own transaction", () => {
  let inHook
  const app = useApp(
    {
      hooks: {
        afterBookingCreate: [({ doc }) => doc.notes === 'fail' && Promise.reject(new Error('No.'))],
        beforeBookingCreate: [
          async ({ data, req }) => {
            if (data.notes === 'audit') await app.create('audits', { name: 'Tried' }, { req })
            return data
          },
        ],
      },
      slotHolds: { enabled: true },
    },
    {
      collections: [
        users(),
        named('orders', { afterChange: [({ req }) => inHook(req)] }),
        named('audits'),
      ],
    },
  )
  let orders = 0

  /** Creates an order whose hook does the work, and says whether it was stored. */
  async function order(work) {
    inHook = work
    const name = `Order ${++orders}`
    const answered = await app.create('orders', { name }).then(
      () => true,
      () => false,
    )
    const stored = (await namesIn(app.payload, 'orders')).includes(name)
    if (answered) expect(stored).toBe(true)
    return answered
  }
  const codeOf = (call) =>
    call.then(
      () => 'done',
      (error) => error.refusal?.code ?? error.message,
    )
  const slot = async () => ({ ...(await app.offer()), guest: app.guest(), startTime: TEN })

  it('keeps the order, and a second try, after refusals that its hook catches', async () => {
    const data = await slot()
    await app.reserve(data)
    const codes = []
    const stored = await order(async (req) => {
      codes.push(await codeOf(book({ req }, data)), await codeOf(hold({ req }, data)))
      codes.push(
        await codeOf(
          book({ req }, { ...data, guest: { email: 'nobody', name: 'Jo' }, startTime: NOON }),
        ),
      )
      codes.push(await codeOf(cancel({ req }, { reservationId: 999_999 })))
      codes.push(await codeOf(book({ req }, { ...data, startTime: NOON })))
    })
    expect([stored, codes]).toEqual([
      true,
      ['slot_taken', 'slot_taken', 'invalid_input', 'reservation_not_found', 'done'],
    ])
    expect(await app.storedOn(data.resource)).toHaveLength(2)
  })

  it('keeps what is written beside a refusal, and books once from calls made side by side', async () => {
    const data = await slot()
    await order(async (req) => {
      const codes = await times(3, () => codeOf(book({ req }, data)))
      expect(codes.sort()).toEqual(['done', 'slot_taken', 'slot_taken'])
      await Promise.all([
        codeOf(book({ req }, data)),
        app.create('audits', { name: 'Beside' }, { req }),
      ])
    })
    expect(await app.storedOn(data.resource)).toHaveLength(1)
    expect(await namesIn(app.payload, 'audits')).toContain('Beside')
  })

  it('never keeps a booking that failed after its write, nor loses the order in silence', async () => {
    const data = await slot()
    const stored = await order((req) => codeOf(book({ req }, { ...data, notes: 'fail' })))
    // MongoDB has no savepoints, so there the order fails too.
    expect(stored).toBe(setup.name !== 'mongodb-replica-set')
    expect(await app.storedOn(data.resource)).toEqual([])
    expect((await app.book(data)).status).toBe(201)
  })

  it.runIf(setup.transactions && setup.dialect !== 'mongodb')(
    "takes back what a refused booking's hooks wrote",
    async () => {
      const data = await slot()
      await app.reserve(data)
      await order((req) => book({ req }, { ...data, notes: 'audit' }).catch(isRefusal))
      expect(await namesIn(app.payload, 'audits')).not.toContain('Tried')
    },
  )

  it.runIf(setup.transactions)('takes the booking back with the order', async () => {
    const data = await slot()
    expect(
      await order((req) => book({ req }, data).then(() => Promise.reject(new Error('No.')))),
    ).toBe(false)
    expect((await app.book(data)).status).toBe(201)
  })

  it.runIf(setup.dialect === 'postgres')('leaves lock_timeout as it was', async () => {
    const data = await slot()
    const transactionID = await app.payload.db.beginTransaction()
    const { db } = app.payload.db.sessions[transactionID]
    await db.execute("set local lock_timeout = '77s'")
    await book({ req: await createLocalReq({ req: { transactionID } }, app.payload) }, data)
    expect((await db.execute('show lock_timeout')).rows).toEqual([{ lock_timeout: '77s' }])
    await app.payload.db.commitTransaction(transactionID)
  })

  it('books on after a forgotten password, which Payload writes outside its transaction', async () => {
    const [data, { email }] = [await slot(), await app.newCustomer()]
    const answers = await Promise.all([
      app.request('POST', '/customers/forgot-password', { body: { email } }),
      app.book(data),
    ])
    expect(tally(answers)[503]).toBeUndefined()
    expect(await app.storedOn(data.resource)).toHaveLength(1)
  })
})

it.runIf(setup.name === 'mongodb-replica-set')(
  'takes writes at once after its first start',
  async () => {
    for (let round = 0; round < 3; round++) {
      const { payload, stop } = await startPayload(await createDatabase(setup), {
        adapter: { ensureIndexes: false },
        plugins: [payloadReserve({ slotHolds: { enabled: true } })],
      })
      const { collections } = payload.db
      const built = await Promise.all(
        [collections.reservations, collections.users].map((each) => each.listIndexes()),
      )
      expect(built.map(({ length }) => length - 1)).toEqual(
        [collections.reservations, collections.users].map(({ schema }) => schema.indexes().length),
      )
      await payload.create({ collection: 'services', data: { duration: 60, name: 'Cut' } })
      await stop()
    }
  },
)
