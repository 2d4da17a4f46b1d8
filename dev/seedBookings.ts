import type { Payload } from 'payload'

import { addDays, addMinutes } from 'date-fns'
import { formatInTimeZone, fromZonedTime } from 'date-fns-tz'
import Holidays from 'date-holidays'
import { joinWaitlist, quote } from 'payload-plugin-reserve'

export const DEMO_ZONE = 'Europe/Berlin'

const GUESTS = 'Robin Kim Noor Mika Ari Jules Toni Sasha Lou Remy Eli Nico Uma Val Yael'.split(' ')

const dateIn = (days: number) =>
  formatInTimeZone(addDays(new Date(), days), DEMO_ZONE, 'yyyy-MM-dd')

/** A local date and time, so many days from today. */
export const inDays = (days: number, time: string) => `${dateIn(days)}T${time}`

const holidays = new Holidays('DE', { types: ['public'] })
const isSalonClosed = (day: number) => Boolean(holidays.isHoliday(`${inDays(day, '12:00')}Z`))

/** For each room, its guests' days of arrival and departure. All three are taken in five days. */
const STAYS = [
  [
    [-3, 0],
    [0, 2],
    [4, 7],
  ],
  [
    [-1, 3],
    [5, 6],
    [9, 12],
  ],
  [
    [0, 1],
    [2, 6],
  ],
]

type Id = number | string

/** Some bookings on each day, from a few days ago to next week. The day after tomorrow has a full class. */
export async function seedBookings(payload: Payload, ids: Record<string, Id>, rooms: Id[]) {
  const { alex, colour, customer, haircut, sam, stay, studio, yoga } = ids
  let count = 0
  // With no email address, no mail goes out.
  function nextGuest() {
    const index = count++ % GUESTS.length
    return { name: GUESTS[index], phone: `030 23125 ${100 + index}` }
  }

  // The hooks are skipped for what would be mailed: a change of status, and a customer's booking.
  const quietly = { collection: 'reservations', context: { skipReservationHooks: true }, depth: 0 }

  async function book(data: Record<string, unknown>, isOver: boolean) {
    const guest = nextGuest()
    const status = isOver ? 'completed' : count % 7 === 0 ? 'pending' : 'confirmed'
    if (data.customer) {
      const startTime = fromZonedTime(data.startTime as string, DEMO_ZONE)
      const { currency, lines, total } = await quote({ payload }, { service: haircut, startTime })
      const times = {
        endTime: addMinutes(startTime, 45).toISOString(),
        startTime: startTime.toISOString(),
      }
      await payload.create({
        ...quietly,
        data: { ...data, ...times, quote: { currency, lines, total }, status },
      })
      return
    }
    const { id } = await payload.create({
      collection: 'reservations',
      data: { ...data, guest },
      depth: 0,
    })
    await payload.update({ ...quietly, data: { status }, id })
  }

  for (let day = -4; day < 8; day++) {
    const pick = (...times: string[]) => inDays(day, times[(day + 12) % times.length])
    const visits = [
      {
        resource: alex,
        service: haircut,
        startTime: pick('09:00', '10:00', '11:15'),
        ...(day % 4 === 0 && { customer }),
      },
      { resource: alex, service: colour, startTime: pick('13:30', '15:00') },
      { resource: sam, service: haircut, startTime: pick('14:00', '12:00', '16:30', '15:30') },
    ]
    for (const visit of isSalonClosed(day) ? [] : visits) await book(visit, day < 0)

    const lesson = { resource: studio, service: yoga, startTime: pick('18:00', '19:00') }
    const parties = day === 2 ? [2, ...Array<number>(10).fill(1)] : day % 2 ? [2] : [1, 3]
    for (const guestCount of parties) await book({ ...lesson, guestCount }, day < 0)
    for (let turn = 0; day === 2 && turn < 3; turn++)
      await joinWaitlist({ payload }, { ...lesson, guest: nextGuest() })
  }

  for (const [index, resource] of rooms.entries()) {
    for (const [from, to] of STAYS[index])
      await book({ endTime: dateIn(to), resource, service: stay, startTime: dateIn(from) }, false)
  }
}
