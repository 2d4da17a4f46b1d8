import type { PayloadRequest } from 'payload'

import type { Interval } from '../../engine/intervals.js'
import type { RuleContext } from '../../engine/rules/checkRules.js'
import type { Catalog, Part } from '../../engine/types.js'

import { Availability } from '../../engine/Availability.js'
import { span } from '../../engine/intervals.js'
import { timeOf } from '../../engine/parts.js'
import { DAY } from '../../engine/time/units.js'
import { ExternalBusy } from '../../store/timetable/ExternalBusy.js'
import { loadTimetable } from '../../store/timetable/loadTimetable.js'
import { tooLarge } from '../Refusal.js'
import { MAX_RANGE_DAYS } from '../statedLimits.js'

/** From the first part's start to the last one's end. */
export function rangeOf(parts: Part[]): Interval {
  const range = span(parts.map(timeOf))
  if (range.end - range.start > (MAX_RANGE_DAYS + 1) * DAY) {
    throw tooLarge('endTime', `A booking and its items must lie within ${MAX_RANGE_DAYS} days.`)
  }
  return range
}

export async function loadRuleContext(
  req: PayloadRequest,
  catalog: Catalog,
  range: Interval,
  externalBusy = new ExternalBusy(),
): Promise<RuleContext> {
  const [timetable, external] = await Promise.all([
    loadTimetable(req, catalog, range),
    externalBusy.load(req, [...catalog.resources.keys()], range),
  ])
  const blocks = [...timetable.blocks, ...external]
  return {
    availability: new Availability({ ...timetable, blocks }, range),
    catalog,
    now: Date.now(),
  }
}
