import type { Layer } from './hours.js'
import type { Interval } from './intervals.js'
import type { Snapshot } from './judge.js'
import type { Option } from './openStarts.js'
import type { Steps } from './Steps.js'
import type { Day, DayRange } from './time/day.js'
import type { Zone } from './time/Zone.js'
import type { Id, Part, ViolationCode } from './types.js'
import type { Verdict } from './verdicts.js'

import { setsHours } from './hours.js'
import { firstOverlap, merge, overlapping } from './intervals.js'
import { distinctParts, footprintOf } from './parts.js'
import { countOf, startsIn } from './starts.js'
import { daysOf } from './time/day.js'
import { verdictsOf } from './verdicts.js'

export { judge, type Snapshot } from './judge.js'

export type Slot = Interval & { remaining: number; resources: Id[] }

/** `refusals` are the rules that kept the day's starts from being listed. */
export type DaySummary = {
  available: boolean
  closed: boolean
  day: Day
  refusals: Set<ViolationCode>
}

export type Listing = { days: DaySummary[]; hasHours: boolean; slots: Slot[] }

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

/** One day of a listing. Its slots are kept by their distance from its start. */
type Page = Interval & { slots: Map<number, Slot & { last?: Option }>; summary: DaySummary }

function addSlots(
  page: Page,
  option: Option,
  { parts, starts }: Verdict,
  snapshot: Snapshot,
): void {
  const [own, shared] = placesLeft(parts, snapshot)
  const length = parts[0]!.end - parts[0]!.start
  for (let start = starts.start; start < starts.end; start += starts.step) {
    let slot = page.slots.get(start - page.start)
    if (!slot) {
      slot = { end: start + length, last: undefined, remaining: 0, resources: [], start }
      page.slots.set(start - page.start, slot)
    }
    // Windows of neighbouring days may overlap, and then give a start twice.
    if (slot.last === option) continue
    slot.last = option
    slot.remaining = Math.min(slot.remaining + own, shared)
    for (const id of option.resources) slot.resources.push(id)
  }
}

/** The slots that start on these days in `zone`. Undefined if there are more than `maxSlots`. */
export function* listSlots(
  options: Option[],
  { days, maxSlots, zone }: { days: DayRange; maxSlots: number; zone: Zone },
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
    hasHours ||= hours.layers.some(setsHours)
    noteClosures(pages, merge(hours.windows), hours.layers)

    for (const { parts, refusal, starts: all } of verdicts) {
      for (const page of overlapping(pages, all)) {
        const starts = startsIn(all, page)
        if (countOf(starts) === 0) continue
        if (refusal) {
          page.summary.refusals.add(refusal)
          continue
        }
        const before = page.slots.size
        addSlots(page, option, { parts, starts }, snapshot)
        page.summary.available = true
        size += page.slots.size - before
      }
      if (size > maxSlots) return undefined
      yield
    }
  }

  const slots: Slot[] = []
  for (const page of pages) {
    slots.push(...[...page.slots.values()].sort((a, b) => a.start - b.start))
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
