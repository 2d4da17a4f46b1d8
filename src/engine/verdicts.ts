import type { Interval } from './intervals.js'
import type { Snapshot } from './judge.js'
import type { OpenHours, Option } from './openStarts.js'
import type { Starts } from './starts.js'
import type { Steps } from './Steps.js'
import type { Catalog, Part, Resource, Violation, ViolationCode } from './types.js'

import { indexAfter, merge } from './intervals.js'
import { judge, judgeAround } from './judge.js'
import { peakOf, placesOf } from './Occupancy.js'
import { openHoursOf, openStarts } from './openStarts.js'
import { distinctParts, footprintOf, timeOf } from './parts.js'
import { calendarFor } from './rules/checkRules.js'
import { countOf, startsIn } from './starts.js'
import { steadyFor } from './steadyFor.js'

/** Starts that are all free, or all refused for one reason. */
export type Verdict = {
  /** Whether they would be on offer, but for who has them or when they are asked for. */
  isOpen: boolean
  /** The parts that the rules were asked about. They may be those of an earlier start, which differs only in its places. */
  judged: Part[]
  /** What is free on the option's own resources, and on those that its service requires. */
  places: [number, number]
  refusal?: ViolationCode
  starts: Starts
}

const NOT_ON_OFFER: ViolationCode[] = [
  'arrival_day',
  'class_cancelled',
  'holiday',
  'outside_schedule',
  'policy_closed',
  'resource_inactive',
  'service_inactive',
  'service_not_offered',
]

const isOnOffer = (found: Violation[]): boolean =>
  !found.some(({ code }) => NOT_ON_OFFER.includes(code))

/** The times that packed starts begin afresh after. */
export function* busyTimes(parts: Part[], snapshot: Snapshot): Steps<Interval[]> {
  const { catalog, occupancy } = snapshot
  let busy: Interval[] = []
  for (const part of catalog.services.get(parts[0]!.service)!.packed ? parts : []) {
    const resource = catalog.resources.get(part.resource)!
    const full = occupancy.fullTimes(resource, placesOf(part, resource))
    const blocked = calendarFor(part, snapshot).blocks.map((blocks) => blocks.blocked)
    busy = merge(busy.concat(full, ...blocked))
    yield
  }
  return busy
}

/** A class that staff have put between the usual starts can be filled too. */
function* withClasses(
  usual: Iterable<Starts>,
  main: Part,
  { occupancy }: Snapshot,
): Generator<Starts> {
  const classes = occupancy.classesOn(main.resource, main.service)
  const others = new Map(classes.map(({ part }) => [timeOf(part).start, part.start]))
  for (const starts of usual) {
    for (const [key] of others) {
      const time = main.dayZone
        ? timeOf({ ...main, end: key + 1, start: key })
        : { end: key + 1, start: key }
      if (countOf(startsIn(starts, time)) > 0) others.delete(key)
    }
    yield starts
  }
  for (const start of others.values()) yield { end: start + 1, start, step: 1 }
}

/** The least that the option's own resources have, and that those have which its service requires. */
export function leastOf(
  parts: Part[],
  catalog: Catalog,
  count: (resource: Resource, part: Part) => number,
): [number, number] {
  const least: [number, number] = [Infinity, Infinity]
  for (const part of distinctParts(parts)) {
    const side = part.required ? 1 : 0
    least[side] = Math.min(least[side], count(catalog.resources.get(part.resource)!, part))
  }
  return least
}

/** Each of its parts needs so many places on a resource of its own, and there is no more to its capacity than that. */
const isPlain = (parts: Part[], { before = [] }: Snapshot): boolean =>
  before.length === 0 &&
  parts.every(
    (part, index) =>
      !(part.classLead ?? part.dayZone ?? part.nightZone) &&
      parts.findIndex(({ resource }) => resource === part.resource) === index,
  )

/**
 * The rules are judged once for all of these starts, which is most of the work. They are then cut
 * wherever other bookings leave a different number of places.
 */
function cutByPlaces(parts: Part[], { end, start, step }: Starts, snapshot: Snapshot): Verdict[] {
  const { catalog, now, occupancy } = snapshot
  const [first, last] = judgeAround(parts, snapshot)
  const [ruled, isOpen] = [start < now ? 'in_the_past' : first[0]?.code, isOnOffer(first)]
  const needs = parts.map((part) => {
    const resource = catalog.resources.get(part.resource)!
    const [{ end: to, start: from }, levels] = [footprintOf(part), occupancy.levelsOf(resource)]
    return {
      from: from - start,
      index: indexAfter(levels, from),
      isShared: part.required,
      levels,
      quantity: resource.quantity,
      to: to - start,
      wanted: placesOf(part, resource),
    }
  })

  const runs: Verdict[] = []
  let run: undefined | Verdict
  for (let at = start; at < end; at += step) {
    let [own, shared, isTaken] = [Infinity, Infinity, false]
    for (const need of needs) {
      const { from, levels, to } = need
      while (need.index < levels.length && levels[need.index]!.end <= at + from) need.index++
      const free = need.quantity - peakOf(levels, at + from, at + to, need.index)
      if (need.isShared) shared = Math.min(shared, free)
      else own = Math.min(own, free)
      isTaken ||= free < need.wanted
    }
    const refusal = ruled ?? (isTaken ? 'slot_taken' : last[0]?.code)
    if (run && run.refusal === refusal && run.places[0] === own && run.places[1] === shared) {
      run.starts.end = at + 1
    } else {
      run = {
        isOpen,
        judged: parts,
        places: [own, shared],
        refusal,
        starts: { end: at + 1, start: at, step },
      }
      runs.push(run)
    }
  }
  return runs
}

function judgeAlike(parts: Part[], starts: Starts, snapshot: Snapshot): Verdict {
  const found = judge(parts, snapshot)
  // A full day can be had for as long as it is open, and a night until midnight.
  const isPast =
    (parts[0]!.dayZone ?? parts[0]!.nightZone)
      ? found.some(({ code }) => code === 'in_the_past')
      : starts.start < snapshot.now
  const places = leastOf(parts, snapshot.catalog, (resource, part) =>
    // In classes, where it is one: each takes the whole of a resource that counts guests.
    Math.floor(
      snapshot.occupancy.freePlaces(resource, footprintOf(part)) /
        (part.classLead ? placesOf(part, resource) : 1),
    ),
  )
  return {
    isOpen: isOnOffer(found),
    judged: parts,
    places,
    refusal: isPast ? 'in_the_past' : found[0]?.code,
    starts,
  }
}

function* judgeStarts(
  { partsAt }: Option,
  all: Iterable<Starts>,
  range: Interval,
  snapshot: Snapshot,
): Generator<Verdict> {
  for (const each of all) {
    for (let rest = startsIn(each, range); rest.start < rest.end;) {
      const { start, step } = rest
      const parts = partsAt(start)
      const isCut = isPlain(parts, snapshot)
      const end = Math.min(start + steadyFor(parts, snapshot, isCut), rest.end)
      if (isCut) yield* cutByPlaces(parts, { end, start, step }, snapshot)
      else yield judgeAlike(parts, { end, start, step }, snapshot)
      rest = startsIn(rest, { end: rest.end, start: end })
    }
  }
}

/** A verdict on each of the option's starts in the range. They are reached as they are read. */
export function* verdictsOf(
  option: Option,
  range: Interval,
  snapshot: Snapshot,
): Steps<{ hours: OpenHours; verdicts: Iterable<Verdict> }> {
  const { availability, catalog } = snapshot
  // What judging would otherwise lay out in one go.
  for (const { required, resource, service } of option.partsAt(range.start)) {
    const its = catalog.resources.get(resource)!
    yield* availability.layOut(its, required ? undefined : catalog.services.get(service))
  }
  const hours = yield* openHoursOf(option, range, snapshot)
  const usual = openStarts(hours, catalog, yield* busyTimes(hours.parts, snapshot))
  const starts = withClasses(usual, hours.parts[0]!, snapshot)
  return { hours, verdicts: judgeStarts(option, starts, range, snapshot) }
}

/** Whether one option has more free starts than that. It makes no slot, and so costs little. */
export function* hasMoreFreeStarts(
  most: number,
  option: Option,
  range: Interval,
  snapshot: Snapshot,
): Steps<boolean> {
  let count = 0
  let counted = range.start
  const { verdicts } = yield* verdictsOf(option, range, snapshot)
  for (const { refusal, starts } of verdicts) {
    // Overlapping windows give some starts twice.
    if (!refusal) count += countOf(startsIn(starts, { end: range.end, start: counted }))
    if (count > most) return true
    counted = Math.max(counted, starts.end)
    yield
  }
  return false
}
