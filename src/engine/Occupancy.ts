import type { Interval } from './intervals.js'
import type { Day } from './time/day.js'
import type { Booking, Id, Part, Resource } from './types.js'

import { indexAfter, merge, overlap, overlapping, span } from './intervals.js'
import { classKeyOf, distinctParts, footprintOf, isSeat } from './parts.js'

/** A stretch of time in which the same number of places is taken. */
type Level = Interval & { taken: number }

/** All that a wide listing needs of plain bookings: the times that they keep on a resource, each for so many guests. */
export type Stretches = { guests: number; resource: Id; times: Interval[] }

/** A class on one resource: the time that it keeps, and its guests. `part` is its first seat. */
export type ClassClaim = Interval & { guests: number; part: Part }

/** A class takes the whole of a resource that counts guests. */
export const placesOf = (part: Part, { perGuest, quantity }: Resource): number =>
  !perGuest ? 1 : part.classLead ? quantity : part.guests

function toLevels(claims: Level[]): Level[] {
  const starting = claims.toSorted((a, b) => a.start - b.start)
  const ending = claims.toSorted((a, b) => a.end - b.end)
  const levels: Level[] = []
  let [begun, ended, taken] = [0, 0, 0]
  for (let start = starting[0]?.start ?? 0; ;) {
    while (starting[begun]?.start === start) taken += starting[begun++]!.taken
    while (ending[ended] && ending[ended]!.end <= start) taken -= ending[ended++]!.taken
    if (ended === ending.length) return levels
    const end = Math.min(starting[begun]?.start ?? Infinity, ending[ended]!.end)
    levels.push({ end, start, taken })
    start = end
  }
}

/** The most that is taken between two instants. `from` is the first level that ends after `start`, where that is known. */
export function peakOf(
  levels: Level[],
  start: number,
  end: number,
  from = indexAfter(levels, start),
): number {
  let peak = 0
  for (let i = from; i < levels.length && levels[i]!.start < end; i++) {
    if (levels[i]!.taken > peak) peak = levels[i]!.taken
  }
  return peak
}

/** How many of each resource's places are taken, instant by instant. */
export class Occupancy {
  readonly #classes = new Map<Id, Map<string, ClassClaim>>()
  /** The classes that `#starts` has, each with its resource. */
  readonly #counted = new Set<string>()
  readonly #levels = new Map<Id, { levels: Level[]; resource: Resource }>()
  readonly #parts = new Map<Id, { booking: Booking; part: Part }[]>()

  /** Also those that took place, and now hold no time. */
  readonly #starts = new Map<Id, { byDay?: Map<Day, number>; instants: number[] }>()

  readonly #stretches = new Map<Id, Stretches[]>()

  constructor(bookings: Booking[] = []) {
    for (const booking of bookings) this.add(booking)
  }

  add(booking: Booking): void {
    for (const part of distinctParts(booking.parts)) {
      const isIdle = booking.isIdle && !(booking.keepsSeat && part.classLead)
      if ((!isIdle || booking.tookPlace) && !this.isCounted(part)) {
        if (part.classLead) this.#counted.add(`${part.resource} ${classKeyOf(part)}`)
        const { instants = [] } = this.#starts.get(part.resource) ?? {}
        instants.push(part.start)
        this.#starts.set(part.resource, { instants })
      }
      if (isIdle) continue
      if (part.classLead) this.#seat(part)
      const claim = { booking, part }
      if (!this.#parts.get(part.resource)?.push(claim)) this.#parts.set(part.resource, [claim])
      if (part.classLead) this.#levels.delete(part.resource)
      else this.#raise(part)
    }
  }

  /** They take places, and are otherwise unknown. */
  addStretches(stretches: Stretches): void {
    const { resource } = stretches
    if (!this.#stretches.get(resource)?.push(stretches)) this.#stretches.set(resource, [stretches])
    this.#levels.delete(resource)
  }

  bookingsOn(resource: Resource, range: Interval): Booking[] {
    const claims = this.#parts.get(resource.id) ?? []
    const inRange = claims.filter(({ part }) => overlap(footprintOf(part), range))
    return [...new Set(inRange.map(({ booking }) => booking))]
  }

  /** The class that the part would join on its resource, if anyone has a seat in it. */
  classOf(part: Part): ClassClaim | undefined {
    return part.classLead ? this.#classes.get(part.resource)?.get(classKeyOf(part)!) : undefined
  }

  /** The classes of a service that the resource gives. */
  classesOn(resource: Id, service: Id): ClassClaim[] {
    return [...(this.#classes.get(resource)?.values() ?? [])].filter(
      ({ part }) => part.service === service && isSeat(part),
    )
  }

  /** Whether the part's class counts towards its resource's day already. */
  isCounted(part: Part): boolean {
    return part.classLead !== undefined && this.#counted.has(`${part.resource} ${classKeyOf(part)}`)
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
    return resource.quantity - peakOf(levels, range.start, range.end)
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

  /** In order. */
  levelsOf(resource: Resource): Level[] {
    let levels = this.#levels.get(resource.id)?.levels
    if (!levels) {
      const claims: Level[] = []
      for (const { part } of this.#parts.get(resource.id) ?? []) {
        if (!part.classLead) claims.push(claimOf(part, resource))
      }
      for (const { end, part, start } of this.#classes.get(resource.id)?.values() ?? []) {
        claims.push({ end, start, taken: placesOf(part, resource) })
      }
      for (const { guests, times } of this.#stretches.get(resource.id) ?? []) {
        const taken = resource.perGuest ? guests : 1
        for (const { end, start } of times) claims.push({ end, start, taken })
      }
      levels = toLevels(claims)
      this.#levels.set(resource.id, { levels, resource })
    }
    return levels
  }

  /** Levels that have been worked out are changed only where the part lies. */
  #raise(part: Part): void {
    const { levels, resource } = this.#levels.get(part.resource) ?? {}
    if (!levels || !resource) return
    const claim = claimOf(part, resource)
    const below = overlapping(levels, claim)
    levels.splice(indexAfter(levels, claim.start), below.length, ...toLevels([...below, claim]))
  }

  #seat(part: Part): void {
    const classes = this.#classes.get(part.resource) ?? new Map<string, ClassClaim>()
    const [footprint, known] = [footprintOf(part), this.classOf(part)]
    classes.set(classKeyOf(part)!, {
      ...span([footprint, known ?? footprint]),
      guests: (known?.guests ?? 0) + part.guests,
      part: known?.part ?? part,
    })
    this.#classes.set(part.resource, classes)
  }
}

function claimOf(part: Part, resource: Resource): Level {
  const { end, start } = footprintOf(part)
  return { end, start, taken: placesOf(part, resource) }
}
