import { afterAll, expect, it } from 'vitest'

import { serve } from '../fakes/serve.js'
import { startOtherProcess } from '../support/otherProcess.js'
import { queuesOf } from '../support/queues.js'
import { eventually, minutesLater, setup, tally, useApp } from '../support/useApp.js'

// It leaves signatures unchecked, since the clock jumps while webhooks are on their way.
const offers = []
const { close, origin } = await serve(
  ({ body }, response) => (offers.push(JSON.parse(body).data), response.end()),
)
afterAll(close)
const secret = `whsec_${btoa('only for tests, and long enough')}`
const options = {
  waitlist: true,
  webhooks: [{ events: ['waitlist.offered'], secret, url: origin }],
}
const app = useApp(options)
const { entriesOf, join, statusesOf } = queuesOf(app)

const at = (clock) => `2030-06-11T${clock}:00.000Z`
const TEN = at('10:00')
const together = (count, make) => Promise.all(Array.from({ length: count }, (_, i) => make(i)))
const cancel = ({ id }) => app.post('/cancel', { reservationId: id }, app.staff)
const liveOn = async (resource) =>
  (await app.storedOn(resource)).filter(({ status }) => status !== 'cancelled')

async function fullClass(classSize: number, waiting = 0) {
  const slot = { ...(await app.offer({ classSize, waitlist: true })), startTime: TEN }
  const [seats, queue] = [[], []]
  while (seats.length < classSize) seats.push(await app.reserve(slot))
  while (queue.length < waiting) queue.push(await join(slot))
  return { queue, seats, slot }
}

it('gives 40 callers for a class of 5 five seats in one class', async () => {
  const coach = await app.resourceFor(null)
  const { resource, service } = await app.offer({ classSize: 5, requiredResources: [coach] })
  const other = await app.resourceFor(service)
  const answers = await together(40, () => app.book({ service, startTime: TEN }))

  expect(tally(answers)).toEqual({ 201: 5, 409: 35 })
  const counts = [(await liveOn(resource)).length, (await liveOn(other)).length]
  expect(counts.sort()).toEqual([0, 5])
})

it('fills one class before it opens another, in a burst too', async () => {
  const { resource, service } = await app.offer({ classSize: 5 })
  const other = await app.resourceFor(service)
  expect(tally(await together(7, () => app.book({ service, startTime: TEN })))).toEqual({ 201: 7 })
  const counts = [(await liveOn(resource)).length, (await liveOn(other)).length]
  expect(counts.sort()).toEqual([2, 5])
})

it('gives a coach to one of two classes that race for them', async () => {
  const requiredResources = [await app.resourceFor(null)]
  const offers = [
    await app.offer({ classSize: 10, requiredResources }),
    await app.offer({ classSize: 10, requiredResources }),
  ]
  const answers = await together(12, (i) => app.book({ ...offers[i % 2], startTime: TEN }))
  expect(tally(answers)).toEqual({ 201: 6, 409: 6 })
  const won = answers.filter(({ status }) => status === 201).map(({ body }) => body.service)
  expect(new Set(won).size).toBe(1)
})

it('gives a night to one of the stays that race for it', async () => {
  const offer = await app.offer({ durationType: 'nightly' }, { hours: null })
  const answers = await together(9, (i) =>
    app.book({ ...offer, endTime: `2030-06-1${3 + (i % 3)}`, startTime: `2030-06-1${i % 3}` }),
  )
  expect(tally(answers)).toEqual({ 201: 1, 409: 8 })
})

it('moves all the seats of a class or none', async () => {
  const { seats, slot } = await fullClass(3)
  const move = (clock) =>
    app.post('/classes/move', { ...slot, to: { startTime: at(clock) } }, app.staff)
  const there = await app.reserve({ ...slot, startTime: at('14:00') })
  const starts = async () => (await liveOn(slot.resource)).map(({ startTime }) => startTime)

  expect((await move('14:00')).status).toBe(409)
  expect(await starts()).toEqual([TEN, TEN, TEN, there.startTime])
  expect((await move('10:30')).body.reservations.map(({ id }) => id)).toEqual(
    seats.map(({ id }) => id),
  )
  expect(await starts()).toEqual([...seats.map(() => at('10:30')), there.startTime])
})

it('leaves no seat in a class that is cancelled during a burst', async () => {
  const slot = { ...(await app.offer({ classSize: 20 })), startTime: TEN }
  await app.reserve(slot)
  const answers = await together(13, (i) =>
    i === 6 ? app.post('/classes/cancel', slot, app.staff) : app.book(slot),
  )
  expect(answers[6].status).toBe(200)
  expect(await liveOn(slot.resource)).toEqual([])
})

it('gives a cancelled place to the queue, whoever passes by', async () => {
  const { queue, seats, slot } = await fullClass(2, 2)
  let isCancelled = false
  const answers = []
  const passersBy = together(5, async () => {
    while (!isCancelled) answers.push(await app.book(slot))
    answers.push(await app.book(slot))
  })
  expect((await cancel(seats[0])).status).toBe(200)
  isCancelled = true
  await passersBy

  expect(tally(answers)).toEqual({ 409: answers.length })
  await eventually(async () =>
    expect(await statusesOf(slot.service)).toEqual(['offered', 'waiting']),
  )
  const taken = await together(4, () => app.post('/waitlist/accept', queue[0].claim))
  expect(tally(taken)).toEqual({ 201: 1, 409: 3 })
  expect(await liveOn(slot.resource)).toHaveLength(2)
})

it('makes no offer twice, and no more than there are places', async () => {
  const { queue, seats, slot } = await fullClass(4, 6)
  await Promise.all([
    ...seats.slice(0, 3).map(cancel),
    app.runJobs(),
    app.slots({ ...slot, date: '2030-06-11' }),
  ])
  await eventually(async () =>
    expect(await statusesOf(slot.service)).toEqual([
      'offered',
      'offered',
      'offered',
      'waiting',
      'waiting',
      'waiting',
    ]),
  )
  minutesLater(2)
  await app.runJobs()
  const told = offers.filter(({ service }) => service === slot.service)
  expect(told.map(({ id }) => id).sort()).toEqual(
    queue
      .slice(0, 3)
      .map(({ id }) => id)
      .sort(),
  )

  const answers = await Promise.all(queue.map(({ claim }) => app.post('/waitlist/accept', claim)))
  expect(answers.map(({ status }) => status)).toEqual([201, 201, 201, 409, 409, 409])
  expect(await liveOn(slot.resource)).toHaveLength(4)
})

it('makes one entry of a burst from one person, and gives others a turn each', async () => {
  const { slot } = await fullClass(1)
  const guest = app.guest()
  const same = await together(5, () => join({ ...slot, guest }))
  expect(new Set(same.map(({ id }) => id)).size).toBe(1)
  const others = await together(5, () => join(slot))
  expect(others.map(({ position }) => position).sort()).toEqual([2, 3, 4, 5, 6])
})

it('passes an offer on by the clock, with no job having run', async () => {
  const { queue, seats, slot } = await fullClass(1, 3)
  await cancel(seats[0])
  await eventually(async () => expect((await statusesOf(slot.service))[0]).toBe('offered'))
  minutesLater(61)
  expect((await app.post('/waitlist/accept', queue[0].claim)).status).toBe(409)
  expect((await app.book(slot)).status).toBe(409)
  await eventually(async () =>
    expect(await statusesOf(slot.service)).toEqual(['lapsed', 'offered', 'waiting']),
  )
  minutesLater(61)
  expect((await app.post('/waitlist/accept', queue[2].claim)).status).toBe(201)
  expect(await statusesOf(slot.service)).toEqual(['lapsed', 'lapsed', 'booked'])
})

it('keeps the entry and its offer when the process dies while it is taken', async () => {
  const { queue, seats, slot } = await fullClass(1, 2)
  await cancel(seats[0])
  await eventually(async () => expect((await statusesOf(slot.service))[0]).toBe('offered'))
  await app.flush()
  const server = await startOtherProcess(app.database, options)
  await server.crashWhileBooking(queue[0].claim, 'reservations', '/waitlist/accept')

  minutesLater(2)
  expect(await statusesOf(slot.service)).toEqual(['offered', 'waiting'])
  expect((await app.book(slot)).status).toBe(409)
  expect((await app.post('/waitlist/accept', queue[0].claim)).status).toBe(201)
}, 120_000)

it.runIf(setup.dialect !== 'sqlite')(
  'loses no entry that a killed process has answered for',
  async () => {
    const { slot } = await fullClass(1)
    const bodies = Array.from({ length: 20 }, () => ({ ...slot, guest: app.guest() }))
    const server = await startOtherProcess(app.database, options)
    const answers = await server.killDuringBurst(bodies, {
      after: 4,
      delay: 5,
      paths: ['/waitlist'],
    })
    expect(tally(answers)).toEqual({ 201: answers.length })

    minutesLater(2)
    for (const body of bodies) await join(body)
    const ids = (await entriesOf(slot.service)).map(({ id }) => id)
    expect(ids).toHaveLength(20)
    expect(ids).toEqual(expect.arrayContaining(answers.map(({ body }) => body.id)))
  },
  120_000,
)
