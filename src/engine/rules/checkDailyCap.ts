import type { Occupancy } from '../Occupancy.js'
import type { Catalog, Part, Violation } from '../types.js'

import { distinctParts } from '../parts.js'

/** A resource's `maxBookingsPerDay`. A class counts once, and a booking keeps whatever share of a day it had `before`. */
export function checkDailyCap(
  parts: Part[],
  catalog: Catalog,
  occupancy: Occupancy,
  before: Part[] = [],
): Violation[] {
  return parts.flatMap((part): Violation[] => {
    const resource = catalog.resources.get(part.resource)!
    const { id, maxPerDay: amount, zone } = resource
    if (!amount || occupancy.isCounted(part)) return []
    const day = zone.dayOf(part.start)
    const [wanted = 0, had = 0] = [parts, before].map(
      (list) =>
        distinctParts(list).filter(
          (each) =>
            each.resource === id && zone.dayOf(each.start) === day && !occupancy.isCounted(each),
        ).length,
    )
    if (wanted <= had || occupancy.startsOn(resource, day) + wanted <= amount) return []
    const record = { id, kind: 'resource' } as const
    return [{ amount, code: 'limit_reached', part, record, setting: 'maxBookingsPerDay' }]
  })
}
