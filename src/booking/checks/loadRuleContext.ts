import type { PayloadRequest } from 'payload'

import type { Interval } from '../../engine/intervals.js'
import type { RuleContext } from '../../engine/rules/checkRules.js'
import type { Steps } from '../../engine/Steps.js'
import type { Catalog, Part, Timetable } from '../../engine/types.js'

import { Availability } from '../../engine/Availability.js'
import { span } from '../../engine/intervals.js'
import { timeOf } from '../../engine/parts.js'
import { DAY } from '../../engine/time/units.js'
import { wideReads } from '../../pacing/lanes.js'
import { pace } from '../../pacing/pace.js'
import { ExternalBusy } from '../../store/timetable/ExternalBusy.js'
import { loadTimetable } from '../../store/timetable/loadTimetable.js'
import { MAX_RANGE_DAYS } from '../input/statedLimits.js'
import { tooLarge } from '../Refusal.js'

/** From the first part's start to the last one's end. */
export function rangeOf(parts: Part[]): Interval {
  const range = span(parts.map(timeOf))
  if (range.end - range.start > (MAX_RANGE_DAYS + 1) * DAY) {
    throw tooLarge('endTime', `A booking and its items must lie within ${MAX_RANGE_DAYS} days.`)
  }
  return range
}

const FEW_RESOURCES = 20

function readTimetable(req: PayloadRequest, catalog: Catalog, range: Interval): Promise<Timetable> {
  const read = (): Promise<Timetable> => loadTimetable(req, catalog, range)
  // A transaction may hold the connection that the lane's current task is waiting for.
  return catalog.resources.size <= FEW_RESOURCES || req.transactionID ? read() : wideReads.run(read)
}

function* layOutAll(availability: Availability, { resources, services }: Catalog): Steps {
  for (const resource of resources.values()) {
    yield* availability.layOut(resource)
    for (const id of resource.services) yield* availability.layOut(resource, services.get(id))
  }
}

/** The hours and blocks come laid out, so that checking a rule is no more than a look-up. */
export async function loadRuleContext(
  req: PayloadRequest,
  catalog: Catalog,
  range: Interval,
  externalBusy = new ExternalBusy(),
  loaded?: Timetable,
): Promise<RuleContext> {
  const [timetable, external] = await Promise.all([
    loaded ?? readTimetable(req, catalog, range),
    externalBusy.load(req, [...catalog.resources.keys()], range),
  ])
  const blocks = [...timetable.blocks, ...external]
  const availability = new Availability({ ...timetable, blocks }, range)
  await pace(layOutAll(availability, catalog))
  return { availability, catalog, now: Date.now() }
}
