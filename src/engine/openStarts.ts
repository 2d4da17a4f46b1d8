import type { Layer } from './hours.js'
import type { Interval } from './intervals.js'
import type { RuleContext } from './rules/checkRules.js'
import type { Starts } from './starts.js'
import type { Steps } from './Steps.js'
import type { Catalog, Id, Part } from './types.js'

import { openWindows } from './hours.js'
import { intersect, overlap, span } from './intervals.js'
import { serviceOf } from './serviceOn.js'
import {
  countOf,
  dailyStarts,
  gridStarts,
  packedGridStarts,
  packedStarts,
  startsIn,
  steppedStarts,
} from './starts.js'
import { checkInOn } from './stays.js'
import { bookableTime } from './steadyFor.js'
import { mapInSteps } from './Steps.js'
import { daysOf } from './time/day.js'
import { DAY } from './time/units.js'

/** One way to fill a slot: its resources, and the booking that it would make at a given start. */
export type Option = {
  /** Other services follow its own. Several such options may begin on one resource. */
  isChain?: true
  partsAt: (start: number) => Part[]
  resources: Id[]
}

/** When the parts that begin an option's booking are all open. */
export type OpenHours = Pick<Option, 'partsAt'> & {
  layers: Layer[]
  parts: Part[]
  windows: Interval[]
}

export function* openHoursOf(
  { partsAt }: Option,
  range: Interval,
  { availability, catalog }: RuleContext,
): Steps<OpenHours> {
  const parts = partsAt(range.start).filter(({ start }) => start === range.start)
  const each = yield* mapInSteps(parts, ({ required, resource, service }) =>
    availability.layersOf(
      catalog.resources.get(resource)!,
      required ? undefined : catalog.services.get(service),
    ),
  )
  const layers = [...new Set(each.flat())]
  const windows = parts[0]!.nightZone
    ? intersect([range], availability.nightsOf(layers).open)
    : openWindows(layers)
  return { layers, parts, partsAt, windows }
}

/** The usual distance between two starts. */
export function stepOf(main: Part, catalog: Catalog): number {
  const { packed, policy, slotInterval } = serviceOf(main, catalog)!
  const length = main.end - main.start
  if (main.dayZone ?? main.nightZone) return DAY
  if (policy?.grid) return policy.grid
  return packed ? main.buffers.before + length + main.buffers.after : (slotInterval ?? length)
}

/** The starts worth trying for a booking like `main`. Only packed ones depend on the `busy` times. */
export function startsFor(
  main: Part,
  windows: Interval[],
  catalog: Catalog,
  busy: Interval[],
): Iterable<Starts> {
  const { packed, policy: { grid } = {}, stay } = serviceOf(main, catalog)!
  const { zone } = catalog.resources.get(main.resource)!
  const [{ buffers }, length] = [main, main.end - main.start]
  if (stay && main.nightZone) {
    return windows.flatMap((window) =>
      daysOf(zone.daysOf(window)).map((day) => {
        const start = checkInOn(day, stay, zone)
        return startsIn({ end: start + 1, start, step: DAY }, window)
      }),
    )
  }
  if (main.dayZone) {
    return dailyStarts(windows, zone).map((start) => ({ end: start + 1, start, step: 1 }))
  }
  if (grid && packed) return packedGridStarts(windows, { buffers, length }, { grid, zone }, busy)
  if (grid) return gridStarts(windows, grid, zone)
  return packed
    ? packedStarts(windows, length, buffers, busy)
    : steppedStarts(windows, stepOf(main, catalog))
}

/** All of an option's starts. Where a policy's rules have overrides, each day has its own step. */
export function* openStarts(
  { parts, partsAt, windows }: OpenHours,
  catalog: Catalog,
  busy: Interval[] = [],
): Generator<Starts, void, void> {
  const main = parts[0]!
  if (!catalog.services.get(main.service)!.variants || main.nightZone || windows.length === 0) {
    yield* startsFor(main, windows, catalog, busy)
    return
  }
  const { zone } = catalog.resources.get(main.resource)!
  for (const day of daysOf(zone.daysOf(span(windows)))) {
    const time = zone.intervalOf({ from: day, to: day })
    const open = windows.filter((window) => overlap(window, time))
    for (const starts of startsFor(partsAt(time.start)[0]!, open, catalog, busy))
      yield startsIn(starts, time)
  }
}

/** How many starts lie within the option's hours and booking window, whether taken or not. */
export function* countOpenStarts(
  option: Option,
  range: Interval,
  context: RuleContext,
): Steps<number> {
  const { catalog, now } = context
  const hours = yield* openHoursOf(option, range, context)
  const { resource, service } = hours.parts[0]!
  const bookable = bookableTime(
    catalog.resources.get(resource)!,
    catalog.services.get(service)!,
    now,
  )
  let count = 0
  for (const starts of openStarts(hours, catalog)) {
    count += countOf(startsIn(startsIn(starts, range), bookable))
  }
  return count
}
