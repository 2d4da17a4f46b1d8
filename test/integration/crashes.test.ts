import fc from 'fast-check'
import { describe, expect, it } from 'vitest'

import { useReceiver } from '../fakes/webhookReceiver.js'
import { startOtherProcess } from '../support/otherProcess.js'
import { minutesLater, setup, useApp } from '../support/useApp.js'

const receiver = await useReceiver()
const options = { webhooks: [receiver.config] }
const app = useApp(options)

const at = (hour: number) => `2030-06-11T${hour}:00:00.000Z`
const isServer = setup.dialect !== 'sqlite'

async function crashWhileBooking(collection: string) {
  const slot = { ...(await app.offer()), guest: app.guest(), startTime: at(10) }
  const server = await startOtherProcess(app.database, options)
  await server.crashWhileBooking(slot, collection)
  expect(receiver.got).toEqual([])
  return app.storedOn(slot.resource)
}

// The jobs remember how far they have come, so each test starts later than the last.
let hours = 0
const later = () => minutesLater(60 * ++hours)

describe('after a crash', () => {
  it('between commit and delivery, the event arrives', async () => {
    later()
    const [{ id }] = await crashWhileBooking('reservation-deliveries')
    await app.runJobs()
    expect(receiver.typesOf(id)).toEqual(['booking.created'])
  })

  it('between a change and its event, there are both or neither', async () => {
    later()
    const stored = await crashWhileBooking('reservation-events')
    minutesLater(2)
    await app.runJobs()
    await app.runJobs()
    expect(stored).toHaveLength(setup.transactions ? 0 : 1)
    expect(receiver.got.map(({ data }) => data.id)).toEqual(stored.map(({ id }) => id))
  })

  it.runIf(!setup.transactions)(
    "the booking's next change brings its lost event first",
    async () => {
      later()
      const [{ id }] = await crashWhileBooking('reservation-events')
      await app.update('reservations', id, { startTime: at(12) })
      await app.flush()
      expect(receiver.of(id).map(({ data }) => data.startTime)).toEqual([at(10), at(12)])
    },
  )

  it.runIf(isServer)(
    'at any moment of a burst, nothing is lost, overbooked or blocked',
    async () => {
      const moments = fc.record({ after: fc.integer({ max: 14, min: 1 }), delay: fc.nat(40) })
      for (const moment of fc.sample(moments, { numRuns: 2, seed: 7, unbiased: true })) {
        later()
        const offer = await app.offer({}, { quantity: 6 })
        const bodies = Array.from({ length: 30 }, (_, i) => ({
          ...offer,
          guest: app.guest(),
          startTime: at(10 + (i % 4)),
        }))
        const server = await startOtherProcess(app.database, options)
        const answers = await server.killDuringBurst(bodies, moment)
        expect(answers.length).toBeLessThan(bodies.length)

        const survivors = (await app.storedOn(offer.resource)).map(({ id }) => id)
        const answered = answers.filter(({ status }) => status === 201).map(({ body }) => body.id)
        expect(survivors).toEqual(expect.arrayContaining(answered))

        await Promise.all(bodies.map((body) => app.book(body)))
        const stored = await app.storedOn(offer.resource)
        expect(stored.map(({ startTime }) => startTime)).toEqual(
          [10, 11, 12, 13].flatMap((hour) => Array(6).fill(at(hour))),
        )

        minutesLater(2)
        await app.runJobs()
        const events = receiver.got.filter(({ data }) => data.resource === offer.resource)
        expect(new Set(events.map(({ data }) => data.id))).toEqual(
          new Set(stored.map(({ id }) => id)),
        )
        expect(new Set(events.map(({ id }) => id)).size).toBe(stored.length)
      }
    },
    // It starts two servers, and waits out the lease of each.
    180_000,
  )
})

it.runIf(isServer)('two workers at once do not both send', async () => {
  later()
  receiver.answer = (response) => response.writeHead(503).end()
  const slot = { ...(await app.offer({}, { quantity: 20 })), startTime: at(10) }
  for (let i = 0; i < 20; i++) await app.reserve(slot)
  await app.flush()

  minutesLater(2)
  receiver.got.length = 0
  receiver.answer = (response) => setTimeout(() => response.end(), 30)
  const server = await startOtherProcess(app.database, options)
  await Promise.all([server.flush(), app.flush()])
  await server.stop()
  expect(receiver.got).toHaveLength(20)
  expect(new Set(receiver.got.map(({ id }) => id)).size).toBe(20)
})
