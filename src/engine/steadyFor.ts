import type { Interval } from './intervals.js'
import type { Snapshot } from './judge.js'
import type { BookingWindow, Catalog, Part, Resource, Service } from './types.js'

import { indexAfter } from './intervals.js'
import { distinctParts, footprintOf } from './parts.js'
import { calendarFor } from './rules/checkRules.js'
import { serviceOf } from './serviceOn.js'

/** The first instant after this one at which one of the intervals begins or ends. */
function nextEdge(sorted: readonly Interval[], instant: number): number {
  const next = sorted[indexAfter(sorted, instant)]
  return !next ? Infinity : next.start > instant ? next.start : next.end
}

/** How far the time can move before its first or last instant meets an edge. */
const roomIn = (sorted: readonly Interval[], { end, start }: Interval): number =>
  Math.min(nextEdge(sorted, start) - start, nextEdge(sorted, end - 1) - (end - 1))

const windowsOf = ({ location }: Resource, { policy, window }: Service): BookingWindow[] => [
  window,
  location?.window ?? {},
  policy?.leadTime ?? {},
]

/** The starts that are neither past, too soon nor too far ahead. */
export function bookableTime(resource: Resource, service: Service, now: number): Interval {
  const windows = windowsOf(resource, service)
  return {
    end: now + Math.min(...windows.map(({ max }) => max || Infinity)) + 1,
    start: now + Math.max(...windows.map(({ min }) => min ?? 0)),
  }
}

/** The main part's starts are found on its grid. Another part may be on its own only by turns. */
function hasOwnGrid(part: Part, main: Part, catalog: Catalog): boolean {
  const { resources } = catalog
  if (part.required || !serviceOf(part, catalog)!.policy?.grid) return false
  return (
    part.service !== main.service ||
    part.start !== main.start ||
    resources.get(part.resource)!.zone !== resources.get(main.resource)!.zone
  )
}

/**
 * A booking that starts later than this one, by less than the time returned, gets the same verdict
 * and leaves the same places. So a listing judges one start for each such stretch.
 *
 * A stretch ends with the local day, so a rule that goes by days needs nothing here. One that
 * compares a booking with other instants must add them, or return 1 to have each start judged.
 * With `butForPlaces`, other bookings end no stretch.
 */
export function steadyFor(parts: Part[], snapshot: Snapshot, butForPlaces = false): number {
  const { before = [], catalog, limits, now, occupancy } = snapshot
  let room = Infinity
  for (const part of parts) {
    if (part.dayZone || part.nightZone || part.classLead || hasOwnGrid(part, parts[0]!, catalog))
      return 1
    if (before.some(({ start }) => start === part.start)) return 1
    const resource = catalog.resources.get(part.resource)!
    const { blocks, layers } = calendarFor(part, snapshot)
    const footprint = footprintOf(part)
    const until = (instant: number): number =>
      instant > part.start ? instant - part.start : Infinity

    room = Math.min(
      room,
      until(now),
      ...before.map(({ start }) => until(start)),
      roomIn(limits?.busy ?? [], part),
      until(resource.zone.steadyUntil(part.start)),
      butForPlaces ? Infinity : roomIn(occupancy.levelsOf(resource), footprint),
    )
    for (const { max, min } of windowsOf(resource, serviceOf(part, catalog)!)) {
      if (min) room = Math.min(room, until(now + min))
      if (max) room = Math.min(room, until(now + max + 1))
    }
    for (const { closures, open } of layers) {
      room = Math.min(room, roomIn(open, part), roomIn(closures, part))
    }
    for (const { blocked } of blocks) room = Math.min(room, roomIn(blocked, footprint))
  }
  // A restating item is joined with the main part, which gives that one a footprint of its own.
  for (const part of butForPlaces ? [] : distinctParts(parts).slice(0, 1)) {
    const levels = occupancy.levelsOf(catalog.resources.get(part.resource)!)
    room = Math.min(room, roomIn(levels, footprintOf(part)))
  }
  return room
}
