import type { PayloadRequest } from 'payload'

import type { Interval } from '../../engine/intervals.js'
import type { Catalog, Id, Part } from '../../engine/types.js'
import type { NearbyQuery } from './NearbyQuery.js'

import { indexAfter, merge } from '../../engine/intervals.js'
import { footprintOf } from '../../engine/parts.js'
import { DAY, HOUR, MAX_BUFFER, MINUTE } from '../../engine/time/units.js'
import { dialectOf } from '../database/dialect.js'
import { batchesOf } from '../reading/batchesOf.js'
import { SHORT_BUFFER } from './NearbyQuery.js'

/** How far a booking can reach beyond its stored times: to the ends of a long day, and a buffer. */
const REACH = MAX_BUFFER + 26 * HOUR
const LONGEST_WITHOUT_END = 366 * DAY

type Area = Interval & { resources: Id[] }

const FEW_RESOURCE_DAYS = 2000

/** One area is one query. Many parts far apart get several, and leave unread what lies between. */
export function areasOf({ resources }: Catalog, range: Interval, near?: Part[]): Area[] {
  if (!near || (resources.size * (range.end - range.start)) / DAY <= FEW_RESOURCE_DAYS) {
    return [{ end: range.end, resources: [...resources.keys()], start: range.start }]
  }
  const areas = merge(near.map(footprintOf)).map((time) => ({ ...time, on: new Set<Id>() }))
  for (const part of near) areas[indexAfter(areas, part.start)]!.on.add(part.resource)
  return areas.map(({ on, ...time }) => ({ ...time, resources: [...on] }))
}

/** SQLite holds the event loop while it reads, so there a wide range is read a few resources at a time. */
export function stripsOf(
  req: PayloadRequest,
  { resources }: Catalog,
  { end, start }: Interval,
): Area[] {
  const size =
    dialectOf(req.payload.db) === 'sqlite'
      ? (FEW_RESOURCE_DAYS / 4) * (DAY / (end - start))
      : resources.size
  return [...batchesOf([...resources.keys()], Math.ceil(size))].map((ids) => ({
    end,
    resources: ids,
    start,
  }))
}

export const queryFor = (
  { end, resources, start }: Area,
  isExact?: boolean,
): Omit<NearbyQuery, 'collection' | 'only'> => ({
  earliestStart: start - LONGEST_WITHOUT_END,
  exactly: isExact
    ? { end: end + SHORT_BUFFER * MINUTE, start: start - SHORT_BUFFER * MINUTE }
    : undefined,
  from: start - REACH,
  resources,
  to: end + REACH,
})
