import type { PayloadRequest, Where } from 'payload'

import type { Booking, Catalog, Id } from '../../engine/types.js'
import type { HoldRow, ReservationFields, ReservationRow } from '../rows.js'
import type { Own } from './loadOccupancy.js'

import { optionsOf } from '../../options/optionsOf.js'
import { findLatest } from '../findLatest.js'
import { gather } from '../gather.js'
import { toBookings } from './toBookings.js'

/** Whom limits count for. */
export type Booker = { customer: Id } | { guestKey: string }

/** A guest is known by email, else by the digits of their phone number. */
export const guestKeyOf = (guest: ReservationFields['guest']): string | undefined =>
  guest?.email?.trim().toLowerCase() || guest?.phone?.replace(/\D/g, '') || undefined

export function bookerOf({ customer, guest }: ReservationFields): Booker | undefined {
  if (customer !== undefined && customer !== null) return { customer }
  const guestKey = guestKeyOf(guest)
  return guestKey ? { guestKey } : undefined
}

export function findLiveHolds(req: PayloadRequest, customer: Id): Promise<HoldRow[]> {
  return findLatest<HoldRow>(req, optionsOf(req).slugs.holds, {
    customer: { equals: customer },
    expiresAt: { greater_than: new Date().toISOString() },
  })
}

/** The booker's other reservations and live holds, as far as the catalogue's limits need them. */
export async function loadHistory(
  req: PayloadRequest,
  catalog: Catalog,
  booker: Booker,
  own: Own = {},
): Promise<Booking[]> {
  const { slotHolds, slugs, statusMachine } = optionsOf(req)
  const and: Where[] = [
    'customer' in booker
      ? { customer: { equals: booker.customer } }
      : {
          or: [
            { guestKey: { equals: booker.guestKey } },
            { 'guest.email': { equals: booker.guestKey } },
          ],
        },
  ]
  const countsLifetime = [...catalog.services.values()].some(
    ({ limits }) => limits.maxBookingLimit ?? limits.maxResourceBookingLimit,
  )
  if (!countsLifetime && statusMachine.terminalStatuses.length > 0) {
    and.push({ status: { not_in: statusMachine.terminalStatuses } })
  }

  const [holds, reservations] = await gather(
    req,
    () => (slotHolds.enabled && 'customer' in booker ? findLiveHolds(req, booker.customer) : []),
    () => findLatest<ReservationRow>(req, slugs.reservations, { and }),
  )
  return toBookings(req, catalog, {
    holds: holds.filter(({ id }) => id !== own.hold),
    reservations: reservations.filter(({ id }) => id !== own.reservation),
  })
}
