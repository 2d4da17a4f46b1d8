import type { Occupancy } from '../Occupancy.js'
import type { Catalog, Id, Part, Violation } from '../types.js'

import { placesOf } from '../Occupancy.js'
import { distinctParts, footprintOf } from '../parts.js'

/** Each part needs room at its busiest instant, beside other bookings and its own other parts. */
export function checkCapacity(parts: Part[], catalog: Catalog, occupancy: Occupancy): Violation[] {
  const found: Violation[] = []
  const earlier = new Map<Id, Part[]>()
  for (const part of distinctParts(parts)) {
    const own = earlier.get(part.resource) ?? []
    earlier.set(part.resource, [...own, part])
    const resource = catalog.resources.get(part.resource)!
    const footprint = footprintOf(part)
    const places = placesOf(part, resource)
    const free = occupancy.freePlaces(resource, footprint)
    if (free < places) {
      found.push({ amount: Math.max(free, 0), code: 'slot_taken', part })
      continue
    }
    if (own.length > 0 && occupancy.freePlaces(resource, footprint, own) < places) {
      found.push({ code: 'overlaps_itself', part })
    }
  }
  return found
}
