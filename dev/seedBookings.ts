import type { Payload } from 'payload'

import { addDays } from 'date-fns'
import { formatInTimeZone } from 'date-fns-tz'

export const DEMO_ZONE = 'Europe/Berlin'

const GUESTS = [
  'Robin',
  'Kim',
  'Noor',
  'Mika',
  'Ari',
  'Jules',
  'Toni',
  'Sasha',
  'Lou',
  'Remy',
  'Eli',
]

/** A local date and time, so many days from today. */
export const inDays = (days: number, time: string) =>
  `${formatInTimeZone(addDays(new Date(), days), DEMO_ZONE, 'yyyy-MM-dd')}T${time}`

type Ids = Record<string, number | string>

/** Some bookings on each day, from a few days ago to next week. */
export async function seedBookings(payload: Payload, ids: Ids) {
  const { alex, colour, customer, haircut, rooms, sam, stay, studio, yoga } = ids
  let count = 0

  for (let day = -4; day < 8; day++) {
    const pick = (...times: string[]) => inDays(day, times[(day + 12) % times.length])
    const bookings = [
      {
        resource: alex,
        service: haircut,
        startTime: pick('09:00', '10:00', '11:15'),
        ...(day % 4 === 0 && { customer }),
      },
      { resource: alex, service: colour, startTime: pick('13:30', '15:00') },
      { resource: sam, service: haircut, startTime: pick('14:00', '12:00', '16:30', '15:30') },
      { guestCount: 2, resource: studio, service: yoga, startTime: pick('18:00', '19:00') },
      ...(day % 3 === 0
        ? [
            {
              endTime: inDays(day + 1, '11:00'),
              resource: rooms,
              service: stay,
              startTime: pick('15:00'),
            },
          ]
        : []),
    ]
    for (const booking of bookings) {
      const name = GUESTS[count++ % GUESTS.length]
      const guest =
        'customer' in booking ? undefined : { email: `${name.toLowerCase()}@example.com`, name }
      const status = day < 0 ? 'completed' : count % 5 === 0 ? 'pending' : 'confirmed'
      const { id } = await payload.create({
        collection: 'reservations',
        data: { guest, ...booking },
        depth: 0,
      })
      // Straight to its status, and with no email for that.
      await payload.update({
        collection: 'reservations',
        context: { skipReservationHooks: true },
        data: { status },
        depth: 0,
        id,
      })
    }
  }
}
