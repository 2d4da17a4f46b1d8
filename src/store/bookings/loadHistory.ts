import type { CollectionSlug, PayloadRequest } from 'payload'

import type { Booking, Catalog, Id } from '../../engine/types.js'
import type { Booker } from '../people/Booker.js'
import type { HoldRow, ReservationRow } from '../rows.js'
import type { Own } from './loadOccupancy.js'

import { reaches } from '../../engine/reaches.js'
import { optionsOf } from '../../options/optionsOf.js'
import { bookedBy } from '../people/bookedBy.js'
import { bookerOf, samePerson } from '../people/Booker.js'
import { findCustomerRows } from '../people/findCustomerRows.js'
import { findLatest } from '../reading/findLatest.js'
import { gather } from '../reading/gather.js'
import { tenantsOf } from '../schema/tenants.js'
import { toBookings } from './toBookings.js'

export function findLiveHolds(req: PayloadRequest, customers: Id[]): Promise<HoldRow[]> {
  return findLatest<HoldRow>(req, optionsOf(req).slugs.holds, {
    customer: { in: customers },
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
  const { hasHolds, slugs, statusMachine } = optionsOf(req)
  // A guest may have an account, whose older bookings and holds name only that.
  const customers =
    booker.customer === undefined
      ? (await findCustomerRows(req, booker)).map(({ id }) => id)
      : [booker.customer]
  const and = [bookedBy(booker, customers)]
  const countsEnded = [...catalog.services.values()].some(
    ({ limits }) =>
      limits.maxBookingLimit ??
      limits.maxResourceBookingLimit ??
      limits.weeklyBookingLimitCount ??
      limits.monthlyBookingLimitCount,
  )
  if (!countsEnded && statusMachine.terminalStatuses.length > 0) {
    and.push({ status: { not_in: statusMachine.terminalStatuses } })
  }

  const [holds, reservations] = await gather(
    req,
    () => (hasHolds && customers.length > 0 ? findLiveHolds(req, customers) : []),
    () => findLatest<ReservationRow>(req, slugs.reservations, { and }),
  )
  const isTheirs = (row: ReservationRow): boolean =>
    customers.includes(row.customer!) || samePerson(booker, bookerOf(row))
  // What a person books with another tenant is no business of this one's.
  const isHere = (collection: CollectionSlug, row: HoldRow | ReservationRow): boolean =>
    [row, ...(row.items ?? [])].some(({ service }) => catalog.services.has(service!)) ||
    [...catalog.resources.values()].some(({ tenants }) =>
      reaches(tenantsOf(req, collection, row), tenants),
    )
  return toBookings(req, catalog, {
    holds: holds.filter((row) => row.id !== own.hold && isHere(slugs.holds, row)),
    reservations: reservations.filter(
      (row) => row.id !== own.reservation && isTheirs(row) && isHere(slugs.reservations, row),
    ),
  })
}
