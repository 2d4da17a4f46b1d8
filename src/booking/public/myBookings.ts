import type { Where } from 'payload'

import { z } from 'zod'

import type { ReservationRow } from '../../store/rows.js'
import type { Session } from '../Session.js'
import type { OwnBooking, OwnBookings } from './types.js'

import { customerIdOf } from '../../access/actorOf.js'
import { optionsOf } from '../../options/optionsOf.js'
import { loadDetails } from '../../store/details/loadDetails.js'
import { findRows } from '../../store/reading/findRows.js'
import { count, expected, optional, parse } from '../input/schemas.js'
import { withIntent } from '../Intent.js'
import { forbidden, unauthenticated } from '../Refusal.js'
import { toReservation } from '../reservations/Reservation.js'
import { toSummary } from './toSummary.js'

export const myBookingsSchema = z.object({
  page: optional(count),
  /** `past` has the cancelled ones too. */
  period: optional(z.enum(['coming', 'past'], { error: expected('"coming" or "past"') })),
})

export type MyBookingsInput = z.input<typeof myBookingsSchema>

const PAGE = 50

/** The signed-in customer's bookings, the nearest first. */
export async function myBookings(
  { actor, overrideAccess, req }: Session,
  input: unknown,
): Promise<OwnBookings> {
  const customer = customerIdOf(req)
  if (customer === undefined)
    throw req.user
      ? forbidden('user', 'Only a customer has bookings of their own.')
      : unauthenticated('Sign in first.')
  const { page = 1, period = 'coming' } = parse(myBookingsSchema, input)
  const { extensions, slugs, statusMachine } = optionsOf(req)
  const [now, ended] = [new Date().toISOString(), statusMachine.terminalStatuses]
  const when: Where =
    period === 'coming'
      ? { endTime: { greater_than: now }, status: { not_in: ended } }
      : { or: [{ endTime: { less_than_equal: now } }, { status: { in: ended } }] }

  const ids = await findRows(req, slugs.reservations, {
    limit: page * PAGE + 1,
    select: {},
    sort: [period === 'coming' ? 'startTime' : '-startTime'],
    where: { and: [{ customer: { equals: customer } }, when] },
  })
  const owned = ids.slice((page - 1) * PAGE, page * PAGE).map(({ id }) => id)
  const waitlist =
    period === 'coming' && page === 1
      ? await extensions.find((each) => each.waitingOf)?.waitingOf!(req, customer)
      : undefined
  if (owned.length === 0) return { bookings: [], hasMore: false, waitlist }

  const where = { id: { in: owned } }
  const rows = await findRows<ReservationRow>(req, slugs.reservations, { where })
  const { docs } = await req.payload.find({
    collection: slugs.reservations,
    depth: 0,
    overrideAccess,
    pagination: false,
    req: withIntent(req, { actor, owned }),
    where,
  })
  const details = await loadDetails(req, rows)
  const money = await extensions.find((each) => each.keptFor)?.keptFor!(req, owned)

  const bookings: OwnBooking[] = []
  for (const id of owned) {
    const [row, doc] = [rows.find((each) => each.id === id), docs.find((each) => each.id === id)]
    const payments = money
      ?.filter(({ booking }) => booking === id)
      .map(({ booking, ...payment }) => payment)
    if (row && doc)
      bookings.push({ ...(await toSummary(req, row, toReservation(doc), details)), payments })
  }
  return { bookings, hasMore: ids.length > page * PAGE, waitlist }
}
