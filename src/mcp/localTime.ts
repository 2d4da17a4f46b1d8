import type { Day } from '../engine/time/day.js'
import type { Zone } from '../engine/time/Zone.js'
import type { Time } from '../translations/describeTime.js'

import { formatDay, weekdayOf } from '../engine/time/day.js'
import { humanize } from '../translations/translate.js'

/** As in `10:00`, with its offset in the hour that a clock change repeats. */
export function clockOf(instant: number, zone: Zone, hasOffset = false): string {
  const text = zone.format(instant)
  return (
    text.slice(11, 16) +
    (hasOffset || zone.instantsOf(zone.toWall(instant)).length > 1 ? text.slice(19) : '')
  )
}

/** As the tools take it, after its weekday. */
export const dayText = (day: Day): string => `${humanize(weekdayOf(day))} ${formatDay(day)}`

export const localTime = (instant: number, zone: Zone): string =>
  `${dayText(zone.dayOf(instant))} ${clockOf(instant, zone)}`

export function localRange({ end, start }: Time, zone: Zone): string {
  const [from, to] = [Date.parse(start), Date.parse(end)]
  return `${localTime(from, zone)} to ${(zone.dayOf(from) === zone.dayOf(to) ? clockOf : localTime)(to, zone)} (${zone.name})`
}
