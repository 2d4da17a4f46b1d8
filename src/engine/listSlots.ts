import type { Layer } from './hours.js'
import type { Interval } from './intervals.js'
import type { Snapshot } from './judge.js'
import type { Option } from './openStarts.js'
import type { Starts } from './starts.js'
import type { Steps } from './Steps.js'
import type { Day, DayRange } from './time/day.js'
import type { Zone } from './time/Zone.js'
import type { Id, Part, ViolationCode } from './types.js'
import type { Verdict } from './verdicts.js'

import { setsHours } from './hours.js'
import { firstOverlap, indexAfter, merge } from './intervals.js'
import { isSeat } from './parts.js'
import { seatsOf } from './seatsOf.js'
import { countOf, startsIn } from './starts.js'
import { daysOf } from './time/day.js'
import { leastOf, verdictsOf } from './verdicts.js'

/**
 * One with no `resources` cannot be had, for its `refusal`. Its `end` is that on the first of them,
 * since days and nights end by each resource's own clock.
 */
export type Slot = Interval & {
  capacity: number
  /** Where other services follow: the first way to have them all. */
  chain?: Option
  price?: { currency: string; total: number }
  refusal?: ViolationCode
  remaining: number
  resources: Id[]
}

/** `refusals` are the rules that kept the day's starts from being listed. */
export type DaySummary = {
  available: boolean
  closed: boolean
  day: Day
  refusals: Set<ViolationCode>
}

export type Listing = { days: DaySummary[]; hasHours: boolean; slots: Slot[] }

/** One day of a listing. Its slots are kept by their distance from its start. */
type Page = Interval & {
  slots: Map<number, Slot & { last?: Option; opened: number }>
  summary: DaySummary
}

/** Returns how many slots that were not there, and how many that were not free, it has added. */
function addSlots(
  page: Page,
  option: Option,
  { judged: parts, places: [own, shared], refusal }: Verdict,
  starts: Starts,
  [ownSize, sharedSize]: [number, number],
  { catalog, occupancy }: Snapshot,
): { all: number; free: number } {
  const length = parts[0]!.end - parts[0]!.start
  const seats =
    parts[0]!.classLead !== undefined && isSeat(parts[0]!) && seatsOf(parts[0]!, catalog)
  const joined = occupancy.classOf(parts[0]!)
  const added = { all: 0, free: 0 }
  for (let start = starts.start; start < starts.end; start += starts.step) {
    let slot = page.slots.get(start - page.start)
    if (!slot) {
      slot = {
        capacity: 0,
        end: start + length,
        last: undefined,
        opened: 0,
        refusal,
        remaining: 0,
        resources: [],
        start,
      }
      page.slots.set(start - page.start, slot)
      added.all++
    }
    // Windows of neighbouring days may overlap, and then give a start twice.
    if (slot.last === option) continue
    const isCounted = option.isChain && slot.last?.resources[0] === option.resources[0]
    if (isCounted && slot.resources.includes(option.resources[0]!)) continue
    slot.last = option
    if (option.isChain && !refusal) slot.chain ??= option
    if (!seats) {
      if (!isCounted) slot.capacity = Math.min(slot.capacity + ownSize, sharedSize)
      if (!refusal) slot.remaining = Math.min(slot.remaining + own, shared)
    } else if (joined ?? (!refusal && slot.opened++ < shared)) {
      // No more classes can be opened than what they all require has places for.
      slot.capacity += seats
      if (!refusal) slot.remaining += seats - (joined?.guests ?? 0)
      if (joined && slot.refusal) slot.refusal = refusal
    }
    if (refusal) continue
    if (slot.resources.length === 0) added.free++
    slot.refusal = undefined
    if (joined ?? slot.resources.length === 0) slot.end = start + length
    if (joined) slot.resources.unshift(...option.resources)
    else for (const id of option.resources) slot.resources.push(id)
  }
  return added
}

/** These turn a start down on every resource alike, so they add to no free slot's capacity. */
const FOR_ALL: ViolationCode[] = ['in_the_past', 'too_far_ahead', 'too_soon']

export type Wanted = {
  days: DayRange
  /** Also the starts within the hours that cannot be had. */
  includeUnavailable?: boolean
  maxSlots: number
  /** Only slots that lie within it. */
  within?: Interval
  zone: Zone
}

/** The slots that start on these days in `zone`. Undefined if there are more than `maxSlots`. */
export function* listSlots(
  options: Option[],
  { days, includeUnavailable, maxSlots, within, zone }: Wanted,
  snapshot: Snapshot,
): Steps<Listing | undefined> {
  const range = zone.intervalOf(days)
  const pages = daysOf(days).map((day): Page => {
    const { end, start } = zone.intervalOf({ from: day, to: day })
    const summary: DaySummary = { available: false, closed: true, day, refusals: new Set() }
    return { end, slots: new Map(), start, summary }
  })
  let hasHours = false
  let size = 0

  for (const option of options) {
    const { hours, verdicts } = yield* verdictsOf(option, range, snapshot)
    hasHours ||= Boolean(hours.parts[0]!.nightZone) || hours.layers.some(setsHours)
    noteClosures(pages, merge(hours.windows), hours.layers)

    const sizes = leastOf(option.partsAt(range.start), snapshot.catalog, ({ quantity }) => quantity)
    let before: Part[] | undefined
    for (const verdict of verdicts) {
      const { isOpen, judged, refusal } = verdict
      const length = judged[0]!.end - judged[0]!.start
      const all = within
        ? startsIn(verdict.starts, { end: within.end - length + 1, start: within.start })
        : verdict.starts
      for (
        let i = indexAfter(pages, all.start);
        i < pages.length && pages[i]!.start < all.end;
        i++
      ) {
        const page = pages[i]!
        const starts = page.start <= all.start && all.end <= page.end ? all : startsIn(all, page)
        if (countOf(starts) === 0) continue
        if (refusal) page.summary.refusals.add(refusal)
        else page.summary.available = true
        if (refusal && (!isOpen || (!includeUnavailable && FOR_ALL.includes(refusal)))) continue
        const added = addSlots(page, option, verdict, starts, sizes, snapshot)
        size += includeUnavailable ? added.all : added.free
      }
      if (size > maxSlots) return undefined
      if (judged !== before) yield
      before = judged
    }
  }

  const slots: Slot[] = []
  for (const page of pages) {
    const shown = [...page.slots.values()].filter(({ refusal }) => includeUnavailable || !refusal)
    slots.push(...shown.sort((a, b) => a.start - b.start))
    yield
  }
  return { days: pages.map(({ summary }) => summary), hasHours, slots }
}

function noteClosures(pages: Page[], open: Interval[], layers: Layer[]): void {
  const holidays = merge(
    layers.flatMap(({ closures }) => closures.filter(({ code }) => code === 'holiday')),
  )
  for (const page of pages) {
    if (firstOverlap(open, page)) page.summary.closed = false
    else if (firstOverlap(holidays, page)) page.summary.refusals.add('holiday')
  }
}
