import type { Interval } from './intervals.js'
import type { Snapshot } from './judge.js'
import type { OpenHours, Option } from './openStarts.js'
import type { Starts } from './starts.js'
import type { Steps } from './Steps.js'
import type { Part, ViolationCode } from './types.js'

import { merge } from './intervals.js'
import { judge } from './judge.js'
import { placesOf } from './Occupancy.js'
import { openHoursOf, openStarts } from './openStarts.js'
import { timeOf } from './parts.js'
import { calendarFor } from './rules/checkRules.js'
import { countOf, startsIn } from './starts.js'
import { steadyFor } from './steadyFor.js'

/** Starts that are all free, or all refused for one reason. `parts` are those of the first. */
export type Verdict = {
  /** Whether they would be on offer, but for who has them or when they are asked for. */
  isOpen: boolean
  parts: Part[]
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
      const codes = judge(parts, snapshot).map(({ code }) => code)
      // A full day can be had for as long as it is open, and a night until midnight.
      const isPast =
        (parts[0]!.dayZone ?? parts[0]!.nightZone)
          ? codes.includes('in_the_past')
          : start < snapshot.now
      const refusal = isPast ? 'in_the_past' : codes[0]
      const isOpen = !codes.some((code) => NOT_ON_OFFER.includes(code))
      const end = Math.min(start + steadyFor(parts, snapshot), rest.end)
      yield { isOpen, parts, refusal, starts: { end, start, step } }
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
