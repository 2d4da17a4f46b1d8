import type { Interval } from './intervals.js'
import type { Day } from './time/day.js'
import type { Booking, Id, Part, Resource } from './types.js'

import { indexAfter, merge, overlap, overlapping } from './intervals.js'
import { distinctParts, footprintOf } from './parts.js'

/** A stretch of time in which the same number of places is taken. */
type Level = Interval & { taken: number }

export const placesOf = (part: Part, resource: Resource): number =>
  resource.perGuest ? part.guests : 1

function toLevels(claims: Level[]): Level[] {
  const changes = new Map<number, number>()
  for (const { end, start, taken } of claims) {
    changes.set(start, (changes.get(start) ?? 0) + taken)
    changes.set(end, (changes.get(end) ?? 0) - taken)
  }
  const instants = [...changes.keys()].sort((a, b) => a - b)
  let taken = 0
  return instants.slice(0, -1).map((start, i) => {
    taken += changes.get(start)!
    return { end: instants[i + 1]!, start, taken }
  })
}

function peakOf(levels: Level[], range: Interval): number {
  let peak = 0
  for (let i = indexAfter(levels, range.start); i < levels.length; i++) {
    const { start, taken } = levels[i]!
    if (start >= range.end) break
    if (taken > peak) peak = taken
  }
  return peak
}

/** How many of each resource's places are taken, instant by instant. */
export class Occupancy {
  readonly #levels = new Map<Id, Level[]>()
  readonly #parts = new Map<Id, { booking: Booking; part: Part }[]>()

  /** Also those that took place, and now hold no time. */
  readonly #starts = new Map<Id, { byDay?: Map<Day, number>; instants: number[] }>()

  constructor(bookings: Booking[] = []) {
    for (const booking of bookings) this.add(booking)
  }

  add(booking: Booking): void {
    for (const part of distinctParts(booking.parts)) {
      if (!booking.isIdle || booking.tookPlace) {
        const { instants = [] } = this.#starts.get(part.resource) ?? {}
        instants.push(part.start)
        this.#starts.set(part.resource, { instants })
      }
      if (booking.isIdle) continue
      const claim = { booking, part }
      if (!this.#parts.get(part.resource)?.push(claim)) this.#parts.set(part.resource, [claim])
      this.#levels.delete(part.resource)
    }
  }

  bookingsOn(resource: Resource, range: Interval): Booking[] {
    const claims = this.#parts.get(resource.id) ?? []
    const inRange = claims.filter(({ part }) => overlap(footprintOf(part), range))
    return [...new Set(inRange.map(({ booking }) => booking))]
  }

  /** The places free at the range's busiest instant, once `others` have theirs as well. */
  freePlaces(resource: Resource, range: Interval, others: Part[] = []): number {
    const stored = this.levelsOf(resource)
    const levels =
      others.length === 0
        ? stored
        : toLevels([
            ...overlapping(stored, range),
            ...others.map((part) => claimOf(part, resource)),
          ])
    return resource.quantity - peakOf(levels, range)
  }

  /** How many bookings and holds start on one of the resource's local days. */
  startsOn({ id, zone }: Resource, day: Day): number {
    const starts = this.#starts.get(id)
    if (starts && !starts.byDay) {
      const byDay = (starts.byDay = new Map<Day, number>())
      for (const each of starts.instants.map((instant) => zone.dayOf(instant))) {
        byDay.set(each, (byDay.get(each) ?? 0) + 1)
      }
    }
    return starts?.byDay?.get(day) ?? 0
  }

  /** The times at which there is no room for so many places. */
  fullTimes(resource: Resource, places: number): Interval[] {
    return merge(this.levelsOf(resource).filter(({ taken }) => taken + places > resource.quantity))
  }

  /** In order, and with no gap from the first booking to the last. */
  levelsOf(resource: Resource): Level[] {
    let levels = this.#levels.get(resource.id)
    if (!levels) {
      const claims = this.#parts.get(resource.id) ?? []
      levels = toLevels(claims.map(({ part }) => claimOf(part, resource)))
      this.#levels.set(resource.id, levels)
    }
    return levels
  }
}

function claimOf(part: Part, resource: Resource): Level {
  const { end, start } = footprintOf(part)
  return { end, start, taken: placesOf(part, resource) }
}
