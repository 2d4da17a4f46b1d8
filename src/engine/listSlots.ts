import type { Layer } from './hours.js'
import type { Interval } from './intervals.js'
import type { Limits } from './Limits.js'
import type { Occupancy } from './Occupancy.js'
import type { Binding } from './rules/binds.js'
import type { RuleContext } from './rules/checkRules.js'
import type { Day, DayRange } from './time/day.js'
import type { Zone } from './time/Zone.js'
import type { Id, Part, Violation, ViolationCode } from './types.js'

import { openWindows, setsHours } from './hours.js'
import { firstOverlap, merge } from './intervals.js'
import { placesOf } from './Occupancy.js'
import { distinctParts, footprintOf } from './parts.js'
import { binds } from './rules/binds.js'
import { checkCapacity } from './rules/checkCapacity.js'
import { calendarFor, checkRules } from './rules/checkRules.js'
import { dailyStarts, gridStarts, packedStarts, steppedStarts } from './starts.js'
import { daysOf } from './time/day.js'

export type Snapshot = RuleContext & { binding: Binding; limits?: Limits; occupancy: Occupancy }

/** One way to fill a slot: its resources, and the booking that it would make at a given start. */
export type Option = { partsAt: (start: number) => Part[]; resources: Id[] }

export type Slot = Interval & { remaining: number; resources: Id[] }

/** `refusals` are the rules that kept the day's starts from being listed. */
export type DaySummary = {
  available: boolean
  closed: boolean
  day: Day
  refusals: Set<ViolationCode>
}

export type Listing = { days: DaySummary[]; hasHours: boolean; slots: Slot[] }

/** Everything that stands in a booking's way. Listing and explaining both ask this. */
export function judge(parts: Part[], snapshot: Snapshot): Violation[] {
  const { binding, catalog, limits, occupancy } = snapshot
  const found = checkRules(parts, snapshot)
  if (limits) found.push(...limits.check(parts))
  found.push(...checkCapacity(parts, catalog, occupancy))
  return found.filter(({ code }) => binds(binding, code))
}

function startsOf(parts: Part[], windows: Interval[], snapshot: Snapshot): Iterable<number> {
  const { catalog, occupancy } = snapshot
  const main = parts[0]!
  const { packed, policy, slotInterval } = catalog.services.get(main.service)!
  const { zone } = catalog.resources.get(main.resource)!
  const length = main.end - main.start

  if (main.dayZone) return dailyStarts(windows, zone)
  if (policy?.grid) return gridStarts(windows, policy.grid, zone)
  if (!packed) return steppedStarts(windows, slotInterval ?? length)

  const busy = parts.flatMap((part) => {
    const resource = catalog.resources.get(part.resource)!
    const full = occupancy.fullTimes(resource, placesOf(part, resource))
    return [...full, ...calendarFor(part, snapshot).blocked]
  })
  return packedStarts(windows, length, main.buffers, merge(busy))
}

/** The places left for the option's own resources, and for those that its service requires. */
function placesLeft(parts: Part[], { catalog, occupancy }: Snapshot): [number, number] {
  const left: [number, number] = [Infinity, Infinity]
  for (const part of distinctParts(parts)) {
    const free = occupancy.freePlaces(catalog.resources.get(part.resource)!, footprintOf(part))
    const side = part.required ? 1 : 0
    left[side] = Math.min(left[side], free)
  }
  return left
}

/** The slots that start on these days in `zone`. Undefined if there are more than `maxSlots`. */
export function listSlots(
  options: Option[],
  { days, maxSlots, zone }: { days: DayRange; maxSlots: number; zone: Zone },
  snapshot: Snapshot,
): Listing | undefined {
  const range = zone.intervalOf(days)
  const summaries = daysOf(days).map((day): DaySummary => ({
    available: false,
    closed: true,
    day,
    refusals: new Set(),
  }))
  const slots = new Map<number, Slot>()
  let hasHours = false

  for (const { partsAt, resources } of options) {
    const together = partsAt(range.start).filter((part) => part.start === range.start)
    const layers = together.flatMap((part) => calendarFor(part, snapshot).layers)
    const windows = openWindows(layers)
    hasHours ||= layers.some(setsHours)
    noteClosures(summaries, zone, merge(windows), layers)

    // Windows of neighbouring days may overlap, and then give a start twice.
    const tried = new Set<number>()
    for (const start of startsOf(together, windows, snapshot)) {
      if (start < range.start || start >= range.end || tried.has(start)) continue
      tried.add(start)
      const summary = summaries[zone.dayOf(start) - days.from]!
      if (start < snapshot.now) {
        summary.refusals.add('in_the_past')
        continue
      }
      const parts = partsAt(start)
      const [refusal] = judge(parts, snapshot)
      if (refusal) {
        summary.refusals.add(refusal.code)
        continue
      }

      const slot = slots.get(start) ?? { end: parts[0]!.end, remaining: 0, resources: [], start }
      const [own, shared] = placesLeft(parts, snapshot)
      slot.remaining = Math.min(slot.remaining + own, shared)
      slot.resources.push(...resources)
      summary.available = true
      if (slots.set(start, slot).size > maxSlots) return undefined
    }
  }
  return { days: summaries, hasHours, slots: [...slots.values()].sort((a, b) => a.start - b.start) }
}

function noteClosures(
  summaries: DaySummary[],
  zone: Zone,
  open: Interval[],
  layers: Layer[],
): void {
  const holidays = merge(
    layers.flatMap(({ closures }) => closures.filter(({ code }) => code === 'holiday')),
  )
  for (const summary of summaries) {
    const day = zone.intervalOf({ from: summary.day, to: summary.day })
    if (firstOverlap(open, day)) summary.closed = false
    else if (firstOverlap(holidays, day)) summary.refusals.add('holiday')
  }
}
