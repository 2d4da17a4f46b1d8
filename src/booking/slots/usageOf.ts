import type { Interval } from '../../engine/intervals.js'
import type { Limits, LimitUsage } from '../../engine/Limits.js'
import type { Option } from '../../engine/openStarts.js'
import type { Steps } from '../../engine/Steps.js'
import type { Catalog } from '../../engine/types.js'

import { DAY } from '../../engine/time/units.js'

/** Each limit once, and the daily ones for the first day and for every day with some use. */
export function* usageOf(
  options: Option[],
  range: Interval,
  { catalog, limits }: { catalog: Catalog; limits: Limits },
): Steps<LimitUsage[]> {
  // Limits that go by the day are a service's, and so the same for all the resources of a zone.
  const byZone = new Map(
    options.map((each) => [catalog.resources.get(each.resources[0]!)!.zone, each]),
  )
  const found = new Set<LimitUsage>()
  for (let start = range.start; start < range.end; start += DAY / 2) {
    for (const { partsAt } of start === range.start ? options : byZone.values()) {
      for (const each of limits.usage(partsAt(start))) found.add(each)
      yield
    }
  }
  const usage = [...found]
  const firstDays = new Map(usage.toReversed().map(({ day, setting }) => [setting, day]))
  return usage.filter(({ day, setting, used }) => day === firstDays.get(setting) || used > 0)
}
