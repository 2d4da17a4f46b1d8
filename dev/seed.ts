import type { Payload } from 'payload'

import { addDays } from 'date-fns'
import { formatInTimeZone } from 'date-fns-tz'

export const DEMO_LOGIN = { email: 'admin@example.com', password: 'demo' }
export const DEMO_ZONE = 'Europe/Berlin'

const WEEK = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun']

/** A local date and time, so many days from today. */
const inDays = (days: number, time: string) =>
  `${formatInTimeZone(addDays(new Date(), days), DEMO_ZONE, 'yyyy-MM-dd')}T${time}`

/** A salon, a yoga studio and a hotel. It leaves a database that has users alone. */
export async function seed(payload: Payload) {
  if ((await payload.count({ collection: 'users' })).totalDocs > 0) return

  const add = async (collection: string, data: Record<string, unknown>) =>
    (
      await payload.create({
        collection,
        context: { allowConfirmedOnCreate: true },
        data,
        depth: 0,
      })
    ).id
  const open = (owner: object, name: string, ...hours: [string, string][]) =>
    add('schedules', {
      ...owner,
      name,
      recurringSlots: WEEK.flatMap((day) =>
        hours.map(([startTime, endTime]) => ({ day, endTime, startTime })),
      ),
    })
  const guest = (name: string) => ({ email: `${name.toLowerCase()}@example.com`, name })

  await add('users', DEMO_LOGIN)
  const customer = await add('customers', {
    email: 'customer@example.com',
    firstName: 'Demo',
    lastName: 'Customer',
    password: 'demo',
  })

  const salon = await add('reservation-locations', { holidayCountry: 'DE', name: 'Salon' })
  await open({ location: salon }, 'Salon hours', ['09:00', '18:00'])
  const basin = await add('resources', {
    location: salon,
    name: 'Wash basin',
    resourceType: 'equipment',
  })
  const haircut = await add('services', {
    bufferTimeAfter: 10,
    duration: 45,
    name: 'Haircut',
    price: 40,
    slotInterval: 15,
  })
  const colour = await add('services', {
    duration: 90,
    name: 'Colour',
    price: 95,
    requiredResources: [basin],
    slotInterval: 30,
  })
  const [alex, sam] = [
    await add('resources', { location: salon, name: 'Alex', services: [haircut, colour] }),
    await add('resources', { location: salon, name: 'Sam', services: [haircut] }),
  ]
  await open({ resource: sam }, "Sam's hours", ['12:00', '18:00'])
  await add('reservation-blocks', {
    endTime: inDays(0, '13:00'),
    reason: 'Lunch',
    resource: alex,
    rrule: 'FREQ=DAILY',
    startTime: inDays(0, '12:30'),
  })

  const yoga = await add('services', {
    dailyBookingLimitCount: 1,
    duration: 60,
    name: 'Yoga class',
    price: 15,
  })
  const studio = await add('resources', {
    capacityMode: 'per-guest',
    name: 'Yoga studio',
    quantity: 12,
    resourceType: 'room',
    services: [yoga],
  })
  await open({ resource: studio }, 'Class times', ['07:00', '08:00'], ['18:00', '20:00'])

  const stay = await add('services', {
    duration: 1440,
    durationType: 'full-day',
    maxDays: 14,
    name: 'Hotel stay',
    price: 120,
  })
  const rooms = await add('resources', {
    name: 'Double room',
    quantity: 8,
    resourceType: 'room',
    services: [stay],
  })
  await open({ resource: rooms }, 'Check-in', ['15:00', '22:00'])

  for (let day = 0; day < 5; day++) {
    const status = day < 3 ? 'confirmed' : 'pending'
    const book = (data: object) => add('reservations', { status, ...data })
    await book({ customer, resource: alex, service: haircut, startTime: inDays(day, '10:00') })
    await book({
      guest: guest('Robin'),
      resource: alex,
      service: colour,
      startTime: inDays(day, '14:00'),
    })
    await book({
      guest: guest('Kim'),
      guestCount: 2,
      resource: studio,
      service: yoga,
      startTime: inDays(day, '18:00'),
    })
    await book({
      endTime: inDays(day + 2, '11:00'),
      guest: guest('Noor'),
      resource: rooms,
      service: stay,
      startTime: inDays(day, '15:00'),
    })
  }
}
