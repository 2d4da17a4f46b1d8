import type { Interval } from './intervals.js'
import type { Draft, Entry } from './parts.js'
import type { Zone } from './time/Zone.js'
import type { Part } from './types.js'

import { endOfDay } from './parts.js'
import { DAY } from './time/units.js'

/** The end of a stay of so many local days, the day of `start` being the first. */
export const endAfterDays = (start: number, count: number, zone: Zone): number =>
  endOfDay(zone.toInstant((zone.dayOf(start) + count - 1) * DAY), zone)

/** Where a part ends if it starts at `start` and lasts as long, or as many days or nights, as it did. */
export function keptEnd(
  was: Interval & Pick<Part, 'dayZone' | 'nightZone'>,
  start: number,
  zone?: Zone,
): number {
  if (was.nightZone) {
    const [from, to] = [was.nightZone, zone ?? was.nightZone]
    return to.toInstant(from.toWall(was.end) + (to.dayOf(start) - from.dayOf(was.start)) * DAY)
  }
  if (!was.dayZone) return start + was.end - was.start
  const { from, to } = was.dayZone.daysOf(was)
  return endAfterDays(start, to - from + 1, zone ?? was.dayZone)
}

/**
 * An item that the caller did not touch, after its booking has moved. One that shared the
 * booking's time inherits it again; any other keeps its distance from the start.
 */
export function movedItem(item: Entry, was: Part, to: Pick<Draft, 'resource' | 'start'>): Entry {
  const { dayZone, end, guests, service, start = was.start } = item
  const restates = item.resource === was.resource && start === was.start
  const resource = restates ? to.resource : item.resource
  const sharedItsTime =
    start === was.start && (end ?? was.end) === was.end && (service ?? was.service) === was.service
  if (sharedItsTime) return { guests, resource }

  // Across a change of the clocks, what goes with a stay keeps its time of day.
  const { nightZone: zone } = was
  const shift = (instant: number): number =>
    zone
      ? zone.toInstant(zone.toWall(instant) + zone.toWall(to.start) - zone.toWall(was.start))
      : instant + to.start - was.start
  const shifted = shift(start)
  return {
    end:
      end === undefined
        ? undefined
        : zone && !dayZone
          ? shift(end)
          : keptEnd({ dayZone, end, start }, shifted),
    guests,
    resource,
    service,
    start: shifted,
  }
}
