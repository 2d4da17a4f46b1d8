import type { Session } from '../booking/Session.js'
import type { Id } from '../engine/types.js'
import type { ReservationFields } from '../store/rows.js'

import { loadNames } from '../booking/desk/loadNames.js'
import { searchBookings } from '../booking/desk/searchBookings.js'
import { lookUp } from '../booking/public/lookUp.js'
import { myBookings } from '../booking/public/myBookings.js'
import { toSummary } from '../booking/public/toSummary.js'
import { invalid } from '../booking/Refusal.js'
import { toReservation } from '../booking/reservations/Reservation.js'
import { isStaffOrOwner } from '../booking/Session.js'
import { optionsOf } from '../options/optionsOf.js'
import { findReservation } from '../store/bookings/findReservation.js'
import { loadDetails } from '../store/details/loadDetails.js'
import { describeBooking, quoted } from './describe.js'

const MOST_FOUND = 10

/** As its booker sees it or, for staff and the resource's owner, with whose it is. */
export async function describeOne(session: Session, reservationId: Id): Promise<string> {
  const { overrideAccess, req } = session
  const row = isStaffOrOwner(session) ? await findReservation(req, reservationId) : undefined
  const collection = optionsOf(req).slugs.reservations
  const doc =
    row &&
    (await req.payload.findByID({
      id: row.id,
      collection,
      depth: 0,
      disableErrors: true,
      overrideAccess,
      req,
    }))
  if (!row || !doc) return describeBooking(await lookUp(session, { reservationId }))

  const seen = doc as ReservationFields
  const summary = await toSummary(req, row, toReservation(doc), await loadDetails(req, [row]))
  const { customer, name } = (await loadNames(session, [seen]))(seen).booker
  return `${describeBooking(summary)}, for ${quoted(name)}${customer ? ` (customer ${customer})` : ''}`
}

/** A search for those at the desk, and else the customer's own. */
export async function findBookings(session: Session, query = ''): Promise<string[]> {
  const isCustomer = session.actor.kind === 'customer'
  if (!isStaffOrOwner(session) || (isCustomer && !query.trim())) {
    const { bookings, hasMore } = await myBookings(session, {})
    return [...bookings.map(describeBooking), ...(hasMore ? ['There are more after these.'] : [])]
  }
  if (!query.trim()) throw invalid('query', '"reservationId" or "query" is required.')
  const { bookings } = await searchBookings(session, { q: query })
  const lines: string[] = []
  for (const { id } of bookings.slice(0, MOST_FOUND)) lines.push(await describeOne(session, id))
  return bookings.length > MOST_FOUND ? [...lines, 'There are more. Narrow the query.'] : lines
}
