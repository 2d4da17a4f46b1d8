import { describe, expect, it } from 'vitest'

import { minutesLater, useApp } from '../support/useApp.js'

const app = useApp({
  access: { reservations: { read: () => ({ notes: { not_equals: 'hidden' } }) } },
  getExternalBusy: async () => [{ end: at('17:00'), start: at('16:00') }],
  slotHolds: { enabled: true },
  timezone: 'Europe/Berlin',
})

const DAY = { endDate: '2030-06-11', startDate: '2030-06-11' }
const at = (time: string) => `2030-06-11T${time}:00+02:00`
const span = (from: string, to: string) => ({
  end: Date.parse(at(to)),
  start: Date.parse(at(from)),
})
const ask = async (path, query = {}) => (await app.get(path, { ...DAY, ...query }, app.staff)).body

describe('the agenda', () => {
  it('has bookings, buffers, hours, blocks, holds and busy time', async () => {
    const offer = await app.offer({ bufferTimeAfter: 10 })
    const { resource } = offer
    const customer = await app.newCustomer()
    const { id } = await app.reserve({ ...offer, customer: customer.id, startTime: at('09:00') })
    await app.post('/hold', { ...offer, startTime: at('11:00') })
    const lunch = {
      endTime: '2030-06-01T13:30',
      reason: 'Lunch',
      rrule: 'FREQ=DAILY',
      startTime: '2030-06-01T13:00',
    }
    const block = await app.create('reservation-blocks', { ...lunch, resource })

    expect(await ask('/agenda', { resource })).toMatchObject({
      bookings: [
        {
          booker: 'Test Customer',
          id,
          parts: [{ ...span('09:00', '10:00'), buffers: { after: 600_000 } }],
          status: 'pending',
        },
      ],
      pending: 1,
      resources: [{ id: resource, open: [span('09:00', '17:00')] }],
      shades: [
        { ...span('13:00', '13:30'), id: block.id, kind: 'block', label: 'Lunch' },
        { ...span('16:00', '17:00'), kind: 'external' },
        { ...span('11:00', '12:00'), kind: 'hold' },
      ],
      timezone: 'Europe/Berlin',
    })
  })

  it("keeps to its filters and to the host's access rule", async () => {
    const { id: location } = await app.create('reservation-locations', {
      name: 'Far',
      timezone: 'Asia/Tokyo',
    })
    const [here, there] = [await app.offer(), await app.offer({}, { location })]
    const reserve = async (data) => (await app.reserve({ startTime: at('09:00'), ...data })).id
    const [near, far] = [await reserve(here), await reserve(there)]
    await reserve({ ...here, notes: 'hidden', startTime: at('11:00') })
    const cancelled = await reserve({ ...here, startTime: at('13:00') })
    await app.update('reservations', cancelled, { status: 'cancelled' })

    const idsFor = async (query) => (await ask('/agenda', query)).bookings.map(({ id }) => id)
    expect(await idsFor({ service: here.service })).toEqual([near])
    expect(await idsFor({ resource: here.resource, status: 'cancelled' })).toEqual([cancelled])
    expect(await idsFor({ location })).toEqual([far])
    expect(
      await idsFor({ endDate: '2029-01-01', location, pending: true, startDate: '2029-01-01' }),
    ).toEqual([far])
    expect((await ask('/agenda', { location })).timezone).toBe('Asia/Tokyo')
    expect(await ask('/effective-timezone', { resource: there.resource })).toEqual({
      timeZone: 'Asia/Tokyo',
    })
  })

  it('has a version that changes with what it shows, and only then', async () => {
    const offer = await app.offer()
    minutesLater(60)
    const versions = []
    const note = async () => (
      versions.push((await ask('/agenda/version')).version),
      minutesLater(1)
    )
    await note()
    const { id } = await app.reserve({ ...offer, startTime: at('09:00') })
    await note()
    await app.update('reservations', id, { status: 'confirmed' })
    await app.post('/hold', { ...offer, startTime: at('11:00') })
    await note()
    minutesLater(10)
    await note()
    await app.payload.delete({ collection: 'reservations', id })
    await note()
    expect(versions.slice(1).map((version, index) => version === versions[index])).toEqual([
      false,
      false,
      false,
      false,
    ])
    expect((await ask('/agenda')).version).toBe(versions.at(-1))
  })
})

it('the overview has the places that are left, hour by hour', async () => {
  const offer = await app.offer({}, { capacityMode: 'per-guest', quantity: 5 })
  await app.reserve({ ...offer, guestCount: 3, startTime: at('10:00') })
  await app.post('/hold', { ...offer, startTime: at('10:30') })
  const [{ days, quantity }] = (await ask('/overview', { resource: offer.resource })).resources
  expect([quantity, days]).toEqual([
    5,
    [
      [
        { ...span('09:00', '10:00'), remaining: 5 },
        { ...span('10:00', '10:30'), remaining: 2 },
        { ...span('10:30', '11:00'), remaining: 1 },
        { ...span('11:00', '11:30'), remaining: 4 },
        { ...span('11:30', '16:00'), remaining: 5 },
        { ...span('16:00', '17:00'), blocked: true, remaining: 0 },
      ],
    ],
  ])
})

it('these routes are for staff alone, and refuse what is too much or unknown', async () => {
  const customer = await app.newCustomer()
  for (const path of ['/agenda', '/agenda/version', '/overview']) {
    expect([
      (await app.get(path, DAY)).status,
      (await app.get(path, DAY, customer)).status,
    ]).toEqual([401, 403])
  }
  expect((await ask('/agenda', { endDate: '2031-01-01' })).code).toBe('too_large')
  expect((await ask('/agenda', { status: 'nope' })).error).toContain('pending, confirmed')
})
