import { z } from 'zod'

import type { Reservation } from '../booking/reservations/Reservation.js'
import type { Session } from '../booking/Session.js'
import type { ReservationRow } from '../store/rows.js'

import { readableBooker } from '../booking/callers/bookerFor.js'
import { id, parse } from '../booking/input/schemas.js'
import { toReservation } from '../booking/reservations/Reservation.js'
import { requireStaff } from '../booking/Session.js'
import { optionsOf } from '../options/optionsOf.js'
import { bookedBy } from '../store/people/bookedBy.js'
import { bookerOf, samePerson } from '../store/people/Booker.js'
import { fillGuestKeys } from '../store/people/fillKeys.js'
import { findRows } from '../store/reading/findRows.js'
import { fieldsNamed } from '../store/reading/findSettings.js'
import { findVisible } from '../store/reading/findVisible.js'

export const guestBookingsSchema = z.object({ customer: id })

const MOST = 100

/** What a customer has booked without signing in, the latest first. */
export async function guestBookings(
  session: Session,
  input: unknown,
): Promise<{ reservations: Reservation[] }> {
  requireStaff(session)
  const { req } = session
  const booker = (await readableBooker(session, parse(guestBookingsSchema, input).customer))!
  if (!booker.email && !booker.phone) return { reservations: [] }
  await fillGuestKeys(req)

  const collection = optionsOf(req).slugs.reservations
  const rows = await findRows<ReservationRow>(req, collection, {
    select: { guest: true },
    where: { and: [bookedBy(booker, []), { customer: { exists: false } }] },
  })
  const ids = rows.filter((row) => samePerson(booker, bookerOf(row))).map((row) => row.id)
  if (ids.length === 0) return { reservations: [] }
  const docs = await findVisible(req, collection, {
    limit: MOST,
    select: fieldsNamed(
      'endTime',
      'fullDayZone',
      'guestCount',
      'resource',
      'service',
      'startTime',
      'status',
    ),
    sort: '-startTime',
    where: { id: { in: ids } },
  })
  return { reservations: docs.map(toReservation) }
}
