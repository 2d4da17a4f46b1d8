import { describe, expect, it } from 'vitest'

import { clocks, setup, tally, useApp, weekly } from '../support/useApp.js'
import { payloadReserve } from '../../src/index.js'
import { startProxy } from '../fakes/tcpProxy.js'
import { createDatabase } from '../support/createDatabase.js'
import { startPayload } from '../support/startPayload.js'

const VARIANTS = {
  postgres: [
    ['UUIDs in a schema of its own', { adapter: { idType: 'uuid', schemaName: 'shop' } }],
    ['no transactions', { transactions: false }],
    ['repeatable read', { adapter: { transactionOptions: { isolationLevel: 'repeatable read' } } }],
  ],
  sqlite: [['UUIDs', { adapter: { idType: 'uuid' } }]],
  mongodb: [['indexes that are still being built', { adapter: { ensureIndexes: false } }]],
}

describe.each(VARIANTS[setup.dialect])('with %s', (_, host) => {
  const app = useApp({}, host)

  it('lists slots, and fills exactly the free places in a burst', async () => {
    const chair = await app.resourceFor(null, { hours: null, quantity: 3 })
    const offer = await app.offer(
      { requiredResources: [chair] },
      { hours: weekly('09:00-11:00'), quantity: 9 },
    )
    const answers = await Promise.all(
      Array.from({ length: 12 }, () => app.book({ ...offer, startTime: '2030-06-11T10:00' })),
    )
    expect(tally(answers)).toEqual({ 201: 3, 409: 9 })
    expect(await app.storedOn(offer.resource)).toHaveLength(3)
    expect(clocks(await app.slots({ date: '2030-06-11', service: offer.service }))).toEqual([
      '09:00',
    ])
  })
})

it.runIf(setup.dialect === 'postgres').each([false, true])(
  'has Postgres keep its plans, unless a pooler is in between (%s)',
  async (asPooler) => {
    const database = await createDatabase(setup)
    const proxy = await startProxy(database.url, { asPooler })
    const { payload, request, stop } = await startPayload(
      { ...database, url: proxy.url },
      { plugins: [payloadReserve()] },
    )
    const data = { duration: 60, name: 'Cut' }
    const { id } = await payload.create({ collection: 'services', data })
    const { status } = await request('GET', `/reserve/slots?service=${id}&date=2030-06-11`)
    await stop()
    proxy.stop()
    expect(status).toBe(200)
    expect(proxy.sent.some((text) => /reserve_[\da-f]{24}/.test(text))).toBe(!asPooler)
  },
)
