import { afterAll, describe, expect, it } from 'vitest'

import { toTiles } from '../../src/admin/calendar/toTiles.js'
import { google } from '../../src/exports/google.js'
import { startFakeGoogle } from '../fakes/fakeGoogle.js'
import { readCalendar } from '../fakes/mailServer.js'
import { connectCalendar, SERVER_URL, syncsDone } from '../support/connectCalendar.js'
import { clocks, useApp, weekly } from '../support/useApp.js'

const fake = await startFakeGoogle()
const app = useApp(
  { calendarSync: { providers: [google(fake.config)] }, slotHolds: { enabled: true } },
  { serverURL: SERVER_URL },
)
afterAll(async () => (await syncsDone(app), fake.close()))

const date = '2030-06-11'
const at = (clock) => `${date}T${clock}:00.000Z`
const TEN = at('10:00')
const seatsLeft = async (query) =>
  Object.fromEntries(
    (await app.slots({ date, ...query })).map(({ remaining, start }) => [
      start.slice(11, 16),
      remaining,
    ]),
  )
const timetable = async (query) =>
  (await app.get('/classes', { endDate: date, startDate: date, ...query })).body.classes
const outcome = ({ body, status }) => [status, body.code]

async function yoga(serviceData = {}, resourceData = {}) {
  const offer = await app.offer(
    { classSize: 3, name: 'Yoga', ...serviceData },
    { hours: weekly('09:00-13:00'), ...resourceData },
  )
  return { offer, slot: { ...offer, startTime: TEN } }
}

describe('a class', () => {
  it('counts seats by guests and holds, and frees them on a cancellation', async () => {
    const { offer, slot } = await yoga()
    const { body: party } = await app.book({ ...slot, guestCount: 2 })
    expect(await seatsLeft(offer)).toEqual({ '09:00': 3, '10:00': 1, '11:00': 3, '12:00': 3 })
    expect((await app.book({ ...slot, guestCount: 2 })).status).toBe(409)
    expect((await app.post('/hold', slot)).status).toBe(201)
    expect(await seatsLeft(offer)).not.toHaveProperty('10:00')
    await app.post('/cancel', { reservationId: party.id }, app.staff)
    expect((await seatsLeft(offer))['10:00']).toBe(2)
  })

  it('takes its coach once, and keeps them from another class and from a lesson', async () => {
    const lesson = await app.offer()
    const requiredResources = [lesson.resource]
    const [one, other] = [await yoga({ requiredResources }), await yoga({ requiredResources })]
    for (let seat = 0; seat < 3; seat++) expect((await app.book(one.slot)).status).toBe(201)
    expect((await app.book(other.slot)).status).toBe(409)
    expect((await app.book({ ...lesson, startTime: at('10:30') })).status).toBe(409)
    expect((await app.book({ ...other.slot, startTime: at('11:00') })).status).toBe(201)
  })

  it('takes the whole of a room that counts guests, and seats no more than that', async () => {
    const { offer, slot } = await yoga(
      { classSize: 10 },
      { capacityMode: 'per-guest', quantity: 4 },
    )
    const { id: dropIn } = await app.create('services', { duration: 60, name: 'Open floor' })
    await app.update('resources', offer.resource, { services: [offer.service, dropIn] })
    await app.book(slot)
    expect((await seatsLeft(offer))['10:00']).toBe(3)
    expect((await app.book({ ...slot, service: dropIn })).status).toBe(409)
  })

  it('has its buffers once, and they take no seat from the next', async () => {
    const hours = [...weekly('09:00-10:00'), ...weekly('10:15-11:15')]
    const { offer } = await yoga({ bufferTimeAfter: 15 }, { hours })
    for (let seat = 0; seat < 2; seat++)
      expect((await app.book({ ...offer, startTime: at('09:00') })).status).toBe(201)
    expect(await seatsLeft(offer)).toEqual({ '09:00': 1, '10:15': 3 })
  })

  it('is booked at listed starts only, of which staff can add one', async () => {
    const { offer } = await yoga()
    const slot = { ...offer, startTime: at('10:20') }
    expect(outcome(await app.book(slot))).toEqual([400, 'not_listed'])
    expect((await app.book({ ...slot, guest: app.guest() }, app.staff)).status).toBe(201)
    expect(await seatsLeft(offer)).toEqual({ '09:00': 3, '10:20': 2, '12:00': 3 })
    expect((await app.book(slot)).status).toBe(201)
  })

  it('keeps the seat of someone who is marked as having come', async () => {
    const { slot } = await yoga({ classSize: 1 })
    const { id } = await app.reserve(slot)
    for (const status of ['confirmed', 'completed'])
      await app.update('reservations', id, { status })
    expect((await app.book(slot)).status).toBe(409)
  })

  it('is listed with its seats, full or not, unless its room is taken', async () => {
    const { offer, slot } = await yoga({ slotInterval: 30 }, { hours: weekly('10:00-12:00') })
    await app.book({ ...slot, guestCount: 3 })
    expect(await timetable({ service: offer.service })).toEqual([
      { ...offer, capacity: 3, end: at('11:00'), remaining: 0, start: TEN },
      { ...offer, capacity: 3, end: at('12:00'), remaining: 3, start: at('11:00') },
    ])
    expect(await timetable({ resource: offer.resource })).toHaveLength(2)
    expect(await timetable({ service: (await app.offer()).service })).toEqual([])
  })

  it('shows no seats that it has grown too long to give', async () => {
    const { offer, slot } = await yoga()
    for (const startTime of [TEN, at('11:00')]) await app.reserve({ ...slot, startTime })
    await app.update('services', offer.service, { duration: 75 })
    expect((await timetable(offer)).find(({ start }) => start === TEN).remaining).toBe(0)
  })

  it('is one event in a synced calendar and in the feed', async () => {
    const { offer, slot } = await yoga({}, { calendarFeed: true })
    const {
      calendars: [calendar],
    } = fake.addAccount()
    await connectCalendar(app, offer.resource, 'google')
    const starts = async () => (
      await app.flush(),
      await syncsDone(app),
      calendar.written().map(({ from }) => new Date(from).toISOString())
    )
    const seats = [await app.reserve(slot), await app.reserve(slot), await app.reserve(slot)]
    expect(await starts()).toEqual([TEN])

    const { feedToken } = await app.payload.findByID({
      collection: 'resources',
      id: offer.resource,
    })
    expect(readCalendar((await app.get(`/feed/${feedToken}.ics`)).body).events).toMatchObject([
      { summary: 'Yoga (3)' },
    ])

    await app.post('/cancel', { reservationId: seats[0].id }, app.staff)
    expect(await starts()).toEqual([TEN])
    await app.post('/classes/move', { ...slot, to: { startTime: at('12:00') } }, app.staff)
    expect(await starts()).toEqual([at('12:00')])
    await app.post('/classes/cancel', { ...slot, startTime: at('12:00') }, app.staff)
    expect(await starts()).toEqual([])
  })
})

describe('staff', () => {
  it('see one tile for the bookings that share a start on a resource that counts guests', async () => {
    const offer = await app.offer({}, { capacityMode: 'per-guest', quantity: 8 })
    for (const [startTime, guestCount] of [
      [TEN, 2],
      [TEN, 3],
      [at('12:00'), 1],
    ])
      await app.reserve({ ...offer, guestCount, startTime })
    const { body } = await app.get(
      '/agenda',
      { ...offer, endDate: date, startDate: date },
      app.staff,
    )
    expect(toTiles(body.bookings).map(({ guests, share }) => [guests, share?.capacity])).toEqual([
      [5, 8],
      [1, undefined],
    ])
  })

  it('cancel a class, which stays closed until its block is deleted', async () => {
    const { offer, slot } = await yoga()
    const [seat, later] = [
      await app.reserve(slot),
      await app.reserve({ ...slot, startTime: at('11:00') }),
    ]
    const { token } = (await app.post('/hold', slot)).body
    const cancel = () => app.post('/classes/cancel', { ...slot, reason: 'Ill' }, app.staff)
    expect((await cancel()).body.reservations).toMatchObject([
      { cancellationReason: 'Ill', id: seat.id, status: 'cancelled' },
    ])
    expect((await cancel()).body).toEqual({ reservations: [] })
    expect((await app.reload(later.id)).status).toBe(later.status)

    expect(outcome(await app.book(slot))).toEqual([409, 'class_cancelled'])
    expect(outcome(await app.book({ ...slot, holdToken: token }))).toEqual([409, 'class_cancelled'])
    expect(clocks(await timetable(offer))).toEqual(['09:00', '11:00', '12:00'])
    const where = { resource: { equals: offer.resource } }
    expect(
      (await app.payload.delete({ collection: 'reservation-blocks', where })).docs,
    ).toHaveLength(1)
    expect((await app.book(slot)).status).toBe(201)
  })

  it('move a class to another room, with its coach', async () => {
    const coach = await app.offer()
    const { offer, slot } = await yoga({ requiredResources: [coach.resource] })
    const room = await app.resourceFor(offer.service)
    await Promise.all([app.book(slot), app.book(slot)])
    const to = { resource: room, startTime: at('10:30') }
    expect(
      (await app.post('/classes/move', { ...slot, to }, app.staff)).body.reservations,
    ).toMatchObject([to, to])
    expect(clocks(await app.slots({ ...coach, date })).slice(0, 2)).toEqual(['09:00', '12:00'])
  })

  it('are told what is wrong with a request', async () => {
    const { slot } = await yoga()
    const move = (body) => app.post('/classes/move', { ...slot, ...body }, app.staff)
    const elsewhere = await app.resourceFor(null)
    expect(outcome(await move({ to: { resource: elsewhere } }))).toEqual([
      400,
      'service_not_offered',
    ])
    const later = { startTime: at('11:00') }
    await app.reserve({ ...slot, ...later, guestCount: 3 })
    await app.update('services', slot.service, { classSize: 2 })
    expect(outcome(await move({ ...later, to: { startTime: TEN } }))).toEqual([
      409,
      'class_too_large',
    ])
    expect((await move({ to: {} })).body.error).toMatch(/"to" needs/)
    expect((await move({ to: { startTime: at('12:00') } })).status).toBe(404)
    expect(outcome(await move({ ...(await app.offer()), to: { startTime: TEN } }))).toEqual([
      400,
      'not_a_class',
    ])
  })
})

it('lists a class or a stay with no more queries than an appointment', async () => {
  async function queriesFor(serviceData) {
    const offer = await app.offer(serviceData)
    await app.book({ ...offer, startTime: serviceData.durationType ? date : TEN })
    await app.flush()
    app.queries.length = 0
    expect(await app.slots({ ...offer, endDate: '2030-06-20', startDate: date })).not.toEqual([])
    return app.queries.length
  }
  const usual = await queriesFor({})
  expect(usual).toBeGreaterThan(1)
  expect(await queriesFor({ classSize: 5 })).toBeLessThanOrEqual(usual)
  expect(
    await queriesFor({ arrivalDays: ['tue', 'sat'], durationType: 'nightly' }),
  ).toBeLessThanOrEqual(usual)
})
