import type { Layer } from './hours.js'
import type { Interval } from './intervals.js'
import type { RuleContext } from './rules/checkRules.js'
import type { Starts } from './starts.js'
import type { Steps } from './Steps.js'
import type { Catalog, Id, Part } from './types.js'

import { openWindows } from './hours.js'
import { mapInSteps } from './Steps.js'
import { bookableTime } from './steadyFor.js'
import {
  countOf,
  dailyStarts,
  gridStarts,
  packedStarts,
  startsIn,
  steppedStarts,
} from './starts.js'
import { DAY } from './time/units.js'

/** One way to fill a slot: its resources, and the booking that it would make at a given start. */
export type Option = { partsAt: (start: number) => Part[]; resources: Id[] }

/** When the parts that begin an option's booking are all open. */
export type OpenHours = { layers: Layer[]; parts: Part[]; windows: Interval[] }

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
  return { layers, parts, windows: openWindows(layers) }
}

/** The usual distance between two starts. */
export function stepOf(main: Part, { services }: Catalog): number {
  const { packed, policy, slotInterval } = services.get(main.service)!
  const length = main.end - main.start
  if (main.dayZone) return DAY
  if (policy?.grid) return policy.grid
  return packed ? main.buffers.before + length + main.buffers.after : (slotInterval ?? length)
}

/** The starts worth trying. Only packed ones depend on the `busy` times. */
export function openStarts(
  { parts, windows }: OpenHours,
  catalog: Catalog,
  busy: Interval[] = [],
): Iterable<Starts> {
  const main = parts[0]!
  const { packed, policy } = catalog.services.get(main.service)!
  const { zone } = catalog.resources.get(main.resource)!
  if (main.dayZone) {
    return dailyStarts(windows, zone).map((start) => ({ end: start + 1, start, step: 1 }))
  }
  if (policy?.grid) return gridStarts(windows, policy.grid, zone)
  if (packed) return packedStarts(windows, main.end - main.start, main.buffers, busy)
  return steppedStarts(windows, stepOf(main, catalog))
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
