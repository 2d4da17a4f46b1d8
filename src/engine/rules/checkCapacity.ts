import type { Occupancy } from '../Occupancy.js'
import type { Catalog, Part, Violation } from '../types.js'

import { placesOf } from '../Occupancy.js'
import { distinctParts, footprintOf } from '../parts.js'

/** Each part needs room at its busiest instant, beside other bookings and its own other parts. */
export function checkCapacity(parts: Part[], catalog: Catalog, occupancy: Occupancy): Violation[] {
  const found: Violation[] = []
  const distinct = distinctParts(parts)
  for (const [index, part] of distinct.entries()) {
    const resource = catalog.resources.get(part.resource)!
    const footprint = footprintOf(part)
    const places = placesOf(part, resource)
    const free = occupancy.freePlaces(resource, footprint)
    if (free < places) {
      found.push({ amount: Math.max(free, 0), code: 'slot_taken', part })
      continue
    }
    const own = distinct.slice(0, index).filter((other) => other.resource === part.resource)
    if (own.length > 0 && occupancy.freePlaces(resource, footprint, own) < places) {
      found.push({ code: 'overlaps_itself', part })
    }
  }
  return found
}
