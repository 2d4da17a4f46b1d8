import type { Interval } from '../intervals.js'
import type { Zone } from '../time/Zone.js'
import type { Part } from '../types.js'
import type { Case } from './Case.js'

import { openWindows, setsHours } from '../hours.js'
import { covers, firstOverlap, merge, overlapping } from '../intervals.js'
import { timeOf } from '../parts.js'
import { nightsOf } from '../stays.js'
import { daysOf } from '../time/day.js'
import { DAY, HOUR } from '../time/units.js'

/** A timed part must lie within the hours. One that takes whole days needs some hours on each. */
function fits(open: Interval[], part: Part): boolean {
  const zone = part.dayZone
  if (!zone) return covers(open, part)
  return daysOf(zone.daysOf(part)).every((day) =>
    firstOverlap(open, zone.intervalOf({ from: day, to: day })),
  )
}

/** A stay has no hours. None of its nights may begin on a closed day. */
function checkNights({ calendar: { layers }, found, part }: Case, zone: Zone): void {
  const { from, to } = nightsOf(part, zone)
  // From noon to noon, since a location's days may lie a few hours off the resource's.
  const time = {
    end: zone.toInstant(to * DAY + 12 * HOUR) + 1,
    start: zone.toInstant(from * DAY + 12 * HOUR),
  }
  for (const { closures } of from <= to ? layers : []) {
    const [closure] = overlapping(closures, time)
    if (closure) found.push({ code: closure.code, isClosure: true, part, record: closure.record })
  }
}

export function checkHours(each: Case): void {
  const {
    calendar: { layers },
    found,
    part,
  } = each
  if (part.nightZone) return checkNights(each, part.nightZone)
  const before = found.length
  for (const layer of layers) {
    if (fits(layer.open, part)) continue
    const time = timeOf(part)
    const closure = overlapping(layer.closures, time)[0]
    const { code, record } = closure ?? layer.outside
    found.push({ code, isClosure: Boolean(closure), part, record })
  }

  // Each layer may be open on a day, and yet never at the same time as the others.
  if (part.dayZone && found.length === before && layers.filter(setsHours).length > 1) {
    const open = merge(openWindows(layers, timeOf(part)))
    if (!fits(open, part)) found.push({ code: 'outside_schedule', part })
  }
}
