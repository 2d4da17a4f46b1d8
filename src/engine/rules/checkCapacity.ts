import type { Interval } from '../intervals.js'
import type { Occupancy } from '../Occupancy.js'
import type { Catalog, Id, Part, Resource, Violation } from '../types.js'

import { subtract } from '../intervals.js'
import { placesOf } from '../Occupancy.js'
import { distinctParts, footprintOf, isSeat, sameAs } from '../parts.js'
import { seatsOf } from '../seatsOf.js'

/** The time for which the part has no place yet. It may be empty. */
function addedTime(part: Part, before: Part[], resource: Resource): Interval {
  const [footprint, was] = [footprintOf(part), sameAs(part, before)]
  const isKept =
    was &&
    was.buffers.before >= part.buffers.before &&
    placesOf(was, resource) >= placesOf(part, resource)
  return isKept ? { end: footprint.end, start: footprintOf(was).end } : footprint
}

/**
 * Each part needs room at its busiest instant, beside other bookings and its own other parts.
 * `before` are the parts whose places the booking has already.
 */
export function checkCapacity(
  parts: Part[],
  catalog: Catalog,
  occupancy: Occupancy,
  before: Part[] = [],
): Violation[] {
  const found: Violation[] = []
  const earlier = new Map<Id, Part[]>()
  for (const part of distinctParts(parts)) {
    const own = earlier.get(part.resource) ?? []
    const joined = occupancy.classOf(part)
    if (!joined) earlier.set(part.resource, [...own, part])
    const resource = catalog.resources.get(part.resource)!
    const footprint = footprintOf(part)
    const places = placesOf(part, resource)
    const added = addedTime(part, distinctParts(before), resource)
    let free = Infinity
    // A class that is there has its place already.
    for (const time of joined ? subtract([added], [joined]) : [added]) {
      if (time.start < time.end) free = Math.min(free, occupancy.freePlaces(resource, time))
    }
    const seats = isSeat(part) ? seatsOf(part, catalog) - (joined?.guests ?? 0) : Infinity
    if (free < places) {
      found.push({ amount: part.classLead ? 0 : Math.max(free, 0), code: 'slot_taken', part })
    } else if (part.guests > seats && part.guests > (sameAs(part, before)?.guests ?? 0)) {
      found.push({ amount: Math.max(seats, 0), code: 'slot_taken', part })
    } else if (
      !joined &&
      own.length > 0 &&
      occupancy.freePlaces(resource, footprint, own) < places
    ) {
      found.push({ code: 'overlaps_itself', part })
    }
  }
  return found
}
