import type { Interval } from '../intervals.js'
import type { Part } from '../types.js'
import type { Case } from './Case.js'

import { firstOverlap } from '../intervals.js'
import { footprintOf } from '../parts.js'
import { DAY, HOUR } from '../time/units.js'

/** A block from midnight into the evening is for that day's night, and lets the last guest leave. */
function exposureOf(part: Part, blocked: Interval[]): Interval {
  const [footprint, zone] = [footprintOf(part), part.nightZone]
  if (!zone) return footprint
  const midnight = zone.toInstant(zone.dayOf(part.end) * DAY)
  const next = firstOverlap(blocked, { end: footprint.end, start: midnight })
  const isNextNight = next?.start === midnight && next.end >= midnight + 20 * HOUR
  return isNextNight ? { end: midnight, start: Math.min(footprint.start, midnight) } : footprint
}

/** A block takes the whole resource, and a booking's buffers may not reach into it. */
export function checkBlocks({ calendar: { blocks }, found, part }: Case): void {
  if (blocks.length === 0) return
  const inTheWay = blocks.filter(({ blocked }) => firstOverlap(blocked, exposureOf(part, blocked)))
  if (inTheWay.length === 0) return

  const ids = new Set(inTheWay.flatMap((each) => each.idsDuring(exposureOf(part, each.blocked))))
  for (const id of ids) {
    if (id === undefined) found.push({ code: 'external_busy', part })
    else found.push({ code: 'blocked', part, record: { id, kind: 'block' } })
  }
}
