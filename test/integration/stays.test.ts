import { afterAll, expect, it, vi } from 'vitest'

import { startMailServer } from '../fakes/mailServer.js'
import { refusedAt, useApp, weekly } from '../support/useApp.js'

const mail = await startMailServer()
afterAll(mail.close)
const app = useApp(
  { notifications: {}, slotHolds: { enabled: true }, timezone: 'Europe/Berlin' },
  { email: mail.adapter },
)

const june = (day: number) => `2030-06-${String(day).padStart(2, '0')}`
const outcome = ({ body, status }) => (status < 400 ? status : [status, body.code])

async function room(serviceData = {}, resourceData = {}) {
  const offer = await app.offer(
    { durationType: 'nightly', name: 'Double', ...serviceData },
    { hours: null, ...resourceData },
  )
  const daysOf = (slots) =>
    slots.map(({ end, start }) => [start, end].map((time) => Number(time.slice(8, 10))).join('-'))
  return {
    arrivals: async (from, to, more = {}) =>
      daysOf(await app.slots({ ...offer, endDate: june(to), startDate: june(from), ...more })),
    departures: async (day) =>
      daysOf((await app.get('/departures', { ...offer, date: june(day) })).body.slots),
    offer,
    stay: (from, to) => app.book({ ...offer, endTime: to && june(to), startTime: june(from) }),
  }
}

it("runs from check-in to check-out in the room's zone, across a clock change", async () => {
  const { offer } = await room(
    { checkIn: '16:00', checkOut: '10:30' },
    { timezone: 'America/New_York' },
  )
  const { body } = await app.book({
    ...offer,
    endTime: '2030-03-11',
    startTime: '2030-03-09',
    timezone: 'Asia/Tokyo',
  })
  expect([body.startTime, body.endTime]).toEqual([
    '2030-03-09T21:00:00.000Z',
    '2030-03-11T14:30:00.000Z',
  ])
})

it('has its cleaning between two guests, and closes no night with it', async () => {
  const { arrivals, departures, stay } = await room({ bufferTimeAfter: 120 })
  expect(outcome(await stay(10, 12))).toBe(201)
  expect(await arrivals(8, 13)).toEqual(['8-9', '9-10', '12-13', '13-14'])
  expect(await arrivals(7, 12, { nights: 3 })).toEqual(['7-10', '12-15'])
  expect(await departures(8)).toEqual(['8-9', '8-10'])
  expect([
    outcome(await stay(9, 10)),
    outcome(await stay(12, 13)),
    outcome(await stay(11, 12)),
  ]).toEqual([201, 201, [409, 'slot_taken']])
})

it('keeps to its nights and its days of arrival', async () => {
  const { arrivals, departures, offer, stay } = await room({
    arrivalDays: ['fri', 'sat'],
    maxNights: 4,
    minNights: 2,
  })
  expect(await arrivals(10, 16)).toEqual(['14-16', '15-17'])
  expect(await departures(14)).toEqual(['14-16', '14-17', '14-18'])
  expect(outcome(await stay(13, 15))).toEqual([400, 'arrival_day'])
  expect(outcome(await stay(14, 15))).toEqual([400, 'too_few_nights'])
  expect(outcome(await stay(14, 19))).toEqual([400, 'too_many_nights'])
  expect([(await stay(14, 14)).status, (await stay(14, 12)).status]).toEqual([400, 400])
  expect((await stay(14)).body.endTime).toBe(`${june(16)}T09:00:00.000Z`)
  const { services } = (await app.get('/catalog')).body
  expect(services.find(({ id }) => id === offer.service)).toMatchObject({
    arrivalDays: ['fri', 'sat'],
    checkIn: '15:00',
    checkOut: '11:00',
    durationType: 'nightly',
    maxNights: 4,
    minNights: 2,
  })
})

it('has no weekly hours, but no night on a closed day or in a block', async () => {
  const { arrivals, offer, stay } = await room()
  await app.create('schedules', {
    exceptions: [{ date: june(12) }],
    name: 'Desk',
    recurringSlots: weekly('09:00-10:00').slice(0, 1),
    resource: offer.resource,
  })
  await app.create('reservation-blocks', {
    endTime: `${june(16)}T00:00`,
    resource: offer.resource,
    startTime: `${june(15)}T00:00`,
  })
  expect(await arrivals(11, 16)).toEqual(['11-12', '13-14', '14-15', '16-17'])
  expect([(await stay(11, 13)).status, (await stay(14, 16)).status]).toEqual([400, 409])
  expect((await stay(11, 13)).body.error).toMatch(/closed on one of those nights/)
})

it('names in its mail what a booking has lost', async () => {
  const [{ offer }, lesson] = [await room(), await app.offer({ classSize: 5, name: 'Yoga' })]
  const seat = { ...lesson, startTime: `${june(11)}T10:00` }
  const { guest } = await app.reserve({
    ...offer,
    endTime: june(12),
    items: [seat],
    startTime: june(10),
  })
  await app.post('/classes/cancel', seat, app.staff)
  await app.flush()
  expect(mail.to(guest.email).at(-1).text).toMatch(/Cancelled: Yoga.*11 Jun.*10:00/)
})

it('gives a season its own minimum, by the day of arrival', async () => {
  const season = {
    match: { from: june(10), to: june(11), type: 'date_range' },
    overrides: { duration: { min: { days: 3 } } },
  }
  const { body: policy } = await app.post(
    '/policies',
    { name: 'Summer', rules: [season] },
    app.staff,
  )
  const { arrivals, stay } = await room({ policy: policy.id })
  expect(await arrivals(9, 12)).toEqual(['9-10', '10-13', '11-14', '12-13'])
  expect((await stay(11, 13)).body.error).toMatch(/3 nights/)
  expect(outcome(await stay(9, 11))).toBe(201)
})

it('can be had for tonight until midnight', async () => {
  const { arrivals, stay } = await room({}, { quantity: 2 })
  vi.setSystemTime(`${june(10)}T23:50+02:00`)
  expect(await arrivals(9, 10)).toEqual(['10-11'])
  expect(outcome(await stay(10, 11))).toBe(201)
  vi.setSystemTime(`${june(11)}T00:01+02:00`)
  expect(await arrivals(10, 11)).toEqual(['11-12'])
  expect(outcome(await stay(10, 12))).toEqual([400, 'in_the_past'])
})

it('is held, and moved with its nights', async () => {
  const { arrivals, offer } = await room()
  const as = await app.newCustomer()
  const wish = { ...offer, endTime: june(13), startTime: june(10) }
  const { token } = (await app.post('/hold', wish, as)).body
  expect(await arrivals(10, 13)).toEqual(['13-14'])
  const { id } = (await app.book({ ...wish, holdToken: token }, as)).body
  const { body } = await app.post('/reschedule', { reservationId: id, startTime: '2030-10-25' }, as)
  expect([body.startTime, body.endTime]).toEqual([
    '2030-10-25T13:00:00.000Z',
    '2030-10-28T10:00:00.000Z',
  ])
})

it('keeps its nights when it goes to a room in another zone', async () => {
  const { offer, stay } = await room()
  const resource = await app.resourceFor(offer.service, { timezone: 'Asia/Tokyo' })
  const { id } = (await stay(10, 13)).body
  const times = { end: `${june(23)}T02:00:00.000Z`, start: `${june(20)}T06:00:00.000Z` }
  const query = { ...offer, date: june(20), reservation: id, resource }
  expect(await app.slots(query, app.staff)).toMatchObject([times])
  const { body } = await app.post(
    '/reschedule',
    { reservationId: id, resource, startTime: june(20) },
    app.staff,
  )
  expect({ end: body.endTime, start: body.startTime }).toEqual(times)

  const west = await app.resourceFor(offer.service, { timezone: 'Pacific/Honolulu' })
  expect(await app.update('reservations', id, { resource: west })).toMatchObject({
    endTime: `${june(23)}T21:00:00.000Z`,
    startTime: `${june(21)}T01:00:00.000Z`,
  })
})

it("gives check-in and check-out in mail and invitation, by the room's clock", async () => {
  const { offer } = await room()
  const { guest } = await app.reserve({
    ...offer,
    endTime: june(12),
    startTime: june(10),
    timezone: 'Asia/Tokyo',
  })
  await app.flush()
  const [{ events, text }] = mail.to(guest.email)
  for (const each of [text, events[0].description])
    expect(each).toMatch(/Check-in: .*10.*(15:00|3:00)[^]*Check-out: .*12.*11:00/)
  expect(events).toMatchObject([{ end: `${june(12)}T09:00:00Z`, start: `${june(10)}T13:00:00Z` }])
})

it('refuses settings that no stay could meet', async () => {
  const refusal = (data) =>
    refusedAt(app.create('services', { durationType: 'nightly', name: 'Room', ...data }))
  expect(await refusal({ checkIn: 'noonish' })).toEqual(['checkIn'])
  expect(await refusal({ checkOut: '16:00' })).toEqual(['checkOut'])
  expect(await refusal({ maxNights: 2, minNights: 3 })).toEqual(['maxNights'])
})
