import type { Layer } from './hours.js'
import type { Interval } from './intervals.js'
import type { Part } from './types.js'

import { openWindows } from './hours.js'
import { overlap, span } from './intervals.js'
import { dailyStarts } from './starts.js'
import { DAY } from './time/units.js'

/**
 * From when a part really begins until it is too late to begin it. Its booker may give a full day
 * any time of day, so that one runs from the day's first opening to its last closing.
 */
export function openingOf(part: Part, layers: Layer[]): Interval {
  const { dayZone, nightZone, start } = part
  // Tonight can be booked until midnight.
  if (nightZone) return { end: nightZone.toInstant((nightZone.dayOf(start) + 1) * DAY) - 1, start }
  if (!dayZone) return { end: start, start }
  const first = dayZone.dayOf(start)
  const day = dayZone.intervalOf({ from: first, to: first })
  const windows = openWindows(
    layers.map((layer) => ({
      ...layer,
      windows: layer.windows.filter((each) => overlap(each, day)),
    })),
  ).filter((each) => overlap(each, day))
  if (windows.length === 0) return day
  return {
    end: Math.min(span(windows).end, day.end),
    start: dailyStarts(windows, dayZone).find((each) => dayZone.dayOf(each) === first)!,
  }
}
