import type { Interval } from '../../engine/intervals.js'
import type { Occupancy } from '../../engine/Occupancy.js'
import type { Steps } from '../../engine/Steps.js'
import type { Day } from '../../engine/time/day.js'
import type { Zone } from '../../engine/time/Zone.js'
import type { Booking } from '../../engine/types.js'
import type { Session } from '../Session.js'
import type { Subject } from './loadSubject.js'

import { mayAccess } from '../../access/mayAccess.js'
import { optionsOf } from '../../options/optionsOf.js'

/** Slots are public, so another tenant's staff may ask for them too. */
export async function isAtDesk(
  { overrideAccess, req }: Session,
  { actor, teams }: Subject,
): Promise<boolean> {
  if (actor.kind !== 'staff') return false
  const leads = teams.map(([lead]) => lead).filter(({ tenants }) => tenants)
  const oneOfEach = new Map(leads.map(({ id, tenants }) => [String(tenants), id]))
  for (const id of overrideAccess ? [] : oneOfEach.values()) {
    if (!(await mayAccess(req, 'read', optionsOf(req).slugs.resources, id))) return false
  }
  return true
}

/** How many bookings of the service start on each day, on the resources that were asked about. */
export function* countBookings(
  { service, teams }: Subject,
  occupancy: Occupancy,
  range: Interval,
  zone: Zone,
): Steps<Map<Day, number>> {
  const [counts, seen] = [new Map<Day, number>(), new Set<Booking>()]
  for (const resource of teams.flat()) {
    for (const booking of occupancy.bookingsOn(resource, range)) {
      if (booking.kind === 'hold' || seen.has(booking)) continue
      seen.add(booking)
      const starts = booking.parts
        .filter((part) => part.service === service.id)
        .map(({ start }) => zone.dayOf(start))
      for (const day of new Set(starts)) counts.set(day, (counts.get(day) ?? 0) + 1)
    }
    yield
  }
  return counts
}
