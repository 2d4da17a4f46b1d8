import type { Availability } from './Availability.js'
import type { Interval } from './intervals.js'
import type { Occupancy } from './Occupancy.js'
import type { Resource, Service } from './types.js'

import { openWindows, setsHours } from './hours.js'
import { intersect, merge, overlapping, span, subtract } from './intervals.js'

/** Open time in which the same number of places is free. */
export type Stretch = Interval & { blocked?: true; remaining: number }

/** When the resource can be had for any of the services. Undefined if nothing gives it hours. */
export function openHours(
  availability: Availability,
  resource: Resource,
  services: Service[],
): Interval[] | undefined {
  const ways = (services.length > 0 ? services : [undefined])
    .map((service) => {
      const layers = availability.calendarOf(resource, service).layers
      return service?.stay ? [availability.nightsOf(layers)] : layers
    })
    .filter((layers) => layers.some(setsHours))
  return ways.length > 0 ? merge(ways.flatMap((layers) => openWindows(layers))) : undefined
}

export function stretchesOf(
  open: Interval[],
  resource: Resource,
  { availability, occupancy }: { availability: Availability; occupancy: Occupancy },
): Stretch[] {
  const { blocks } = availability.calendarOf(resource)
  const blocked = merge(blocks.flatMap((each) => overlapping(each.blocked, span(open))))
  const stretches: Stretch[] = intersect(open, blocked).map(({ end, start }) => ({
    blocked: true,
    end,
    remaining: 0,
    start,
  }))
  for (const { end, start } of subtract(open, blocked)) {
    const levels = overlapping(occupancy.levelsOf(resource), { end, start })
    const changes = [...new Set(levels.flatMap((level) => [level.start, level.end]))]
    const cuts = [start, ...changes.filter((instant) => start < instant && instant < end), end]
    for (const [index, from] of cuts.slice(0, -1).entries()) {
      const time = { end: cuts[index + 1]!, start: from }
      const remaining = Math.max(occupancy.freePlaces(resource, time), 0)
      stretches.push({ end: time.end, remaining, start: from })
    }
  }
  return stretches.sort((a, b) => a.start - b.start)
}
