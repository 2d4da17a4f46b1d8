import type { Payload } from 'payload'

import { inDays, seedBookings } from './seedBookings'

export const DEMO_LOGIN = { email: 'admin@example.com', password: 'demo' }

const WEEK = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun']

/** A salon, a yoga studio and a hotel. It leaves a database that has users alone. */
export async function seed(payload: Payload) {
  if ((await payload.count({ collection: 'users' })).totalDocs > 0) return

  const add = async (collection: string, data: Record<string, unknown>) =>
    (
      await payload.create({
        collection,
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

  await add('users', DEMO_LOGIN)
  const customer = await add('customers', {
    email: 'customer@example.com',
    firstName: 'Demo',
    lastName: 'Customer',
    password: 'demo',
  })

  const salon = await add('reservation-locations', {
    address: '1 Example Street, Berlin',
    holidayCountry: 'DE',
    name: 'Salon',
  })
  await open({ location: salon }, 'Salon hours', ['09:00', '18:00'])
  const basin = await add('resources', {
    location: salon,
    name: 'Wash basin',
    resourceType: 'equipment',
  })
  const haircut = await add('services', {
    bufferTimeAfter: 10,
    duration: 45,
    description: 'Wash, cut and dry.',
    maxOccurrences: 12,
    name: 'Haircut',
    price: 40,
    slotInterval: 15,
  })
  const colour = await add('services', {
    duration: 90,
    description: 'Roots or all over, with a gloss.',
    name: 'Colour',
    questions: [
      { choices: 'Short\nShoulder length\nLong', label: 'How long is your hair?', type: 'choice' },
    ],
    depositPercent: 20,
    payment: 'deposit',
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

  const coach = await add('resources', { name: 'Coach Dana' })
  const yoga = await add('services', {
    classSize: 12,
    confirmation: 'automatic',
    dailyBookingLimitCount: 1,
    duration: 60,
    description: 'For all levels. Mats are provided.',
    name: 'Yoga',
    price: 15,
    pricePerGuest: true,
    requiredResources: [coach],
    waitlist: true,
  })
  const studio = await add('resources', { name: 'Studio', resourceType: 'room', services: [yoga] })
  await open({ resource: studio }, 'Class times', ['07:00', '08:00'], ['18:00', '20:00'])

  const stay = await add('services', {
    bufferTimeAfter: 120,
    durationType: 'nightly',
    maxNights: 14,
    description: 'A double room over the garden, by the night.',
    name: 'Hotel stay',
    price: 120,
    priceRules: [{ days: ['fri', 'sat'], price: 140 }],
    priceUnit: 'day',
    waitlist: true,
  })
  const rooms = []
  for (const name of ['Room 1', 'Room 2', 'Room 3'])
    rooms.push(await add('resources', { name, resourceType: 'room', services: [stay] }))

  await seedBookings(payload, { alex, colour, customer, haircut, sam, stay, studio, yoga }, rooms)
}
