import { createLocalReq } from 'payload'

import { at } from './fill.js'

/** What a program written for payload-reserve gets from either package, about the same records. */
export async function answersOf(exported, { payload, request }, { basin, login, offer, trim }) {
  const as = await payload.login({ collection: 'users', data: login })
  const get = async (path, query) =>
    (await request('GET', `${path}?${new URLSearchParams(query)}`, { as })).body
  const common = {
    blockingStatuses: ['pending', 'confirmed'],
    holdsSlug: 'reservation-holds',
    payload,
    req: await createLocalReq({}, payload),
    reservationSlug: 'reservations',
    resourceSlug: 'resources',
    scheduleSlug: 'schedules',
    serviceSlug: 'services',
    servicesSlug: 'services',
  }
  async function check(resourceId, from, to) {
    const { reason, ...counts } = await exported.checkAvailability({
      ...common,
      bufferAfter: 0,
      bufferBefore: 0,
      endTime: new Date(at(to)),
      guestCount: 1,
      resourceId,
      startTime: new Date(at(from)),
    })
    return { ...counts, hasReason: Boolean(reason) }
  }

  const { resource } = offer
  const day = { date: '2030-06-11', resource, service: trim }
  const { date, guestCount, slots } = await get('/reserve/slots', day)
  const answers = {
    availability: await get('/reserve/availability', day),
    checkAvailability: [
      await check(resource, '09:30', '09:45'),
      await check(resource, '09:45', '10:00'),
      await check(resource, '12:00', '13:00'),
      await check(resource, '13:00', '13:15'),
      await check(basin, '10:30', '11:00'),
    ],
    customerSearch: await get('/reservation-customer-search', { search: 'ada' }),
    effectiveTimezone: await get('/reserve/effective-timezone', {}),
    getAvailableSlots: await exported.getAvailableSlots({
      ...common,
      date: day.date,
      resourceIds: [resource, basin],
      serviceId: trim,
    }),
    resourceAvailability: await get('/reserve/resource-availability', {
      end: '2030-06-13T00:00:00Z',
      resource,
      start: '2030-06-11T00:00:00Z',
    }),
    slots: { date, guestCount, slots: slots.map(({ end, start }) => ({ end, start })) },
  }
  // payload-reserve lists times in no set order.
  return JSON.parse(JSON.stringify(answers), (_, value) =>
    value?.[0]?.start ? value.toSorted((a, b) => a.start.localeCompare(b.start)) : value,
  )
}
