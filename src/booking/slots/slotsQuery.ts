import { z } from 'zod'

import type { Interval } from '../../engine/intervals.js'
import type { Day, DayRange } from '../../engine/time/day.js'
import type { Zone } from '../../engine/time/Zone.js'

import { readInstant } from '../input/readValues.js'
import { count, dateTime, day, flag, id, optional, parse, text, zone } from '../input/schemas.js'
import { MAX_FOLLOWING, MAX_ITEMS, MAX_RANGE_DAYS } from '../input/statedLimits.js'
import { invalid, tooLarge } from '../Refusal.js'

const commaSeparated = text.transform((list) => list.split(',').filter((each) => each.trim()))

const ids = z.union([z.array(id), commaSeparated, id.transform((one) => [one])])

export const slotsSchema = z.object({
  /** From staff: applies that customer's limits. */
  customer: optional(id),
  date: optional(day),
  /** Minutes. */
  duration: optional(count),
  endDate: optional(day),
  endTime: optional(dateTime),
  /** Further services, each straight after the one before. */
  followedBy: optional(ids),
  guestCount: optional(count),
  /** Adds the starts that cannot be had, each with its `reason`. */
  includeUnavailable: optional(flag),
  /** An id, or `primary`. */
  location: optional(id),
  /** For a stay. Unset: the fewest that each arrival allows. */
  nights: optional(count),
  /** The reservation that is being moved. */
  reservation: optional(id),
  resource: optional(id),
  /** All of them are needed together. */
  resources: optional(ids),
  service: id,
  startDate: optional(day),
  /** With `endTime`, in place of dates: the slots that lie between two instants. */
  startTime: optional(dateTime),
  /** Reads the resources' connected calendars first. */
  syncExternal: optional(flag),
  timezone: optional(zone),
  /** The token of `reservation`, for a guest. */
  token: optional(text),
})

export type SlotsInput = z.input<typeof slotsSchema>
export type SlotsQuery = z.output<typeof slotsSchema>

const USUAL_DAYS = 30

function requireBoth(query: SlotsQuery, first: keyof SlotsQuery, second: keyof SlotsQuery): void {
  for (const [missing, given] of [
    [first, second],
    [second, first],
  ] as const) {
    if (query[missing] === undefined && query[given] !== undefined) {
      throw invalid(missing, `"${missing}" is required with "${given}".`)
    }
  }
}

function limited(days: DayRange, field: string): DayRange {
  if (days.to - days.from < MAX_RANGE_DAYS) return days
  throw tooLarge(field, `A range may cover at most ${MAX_RANGE_DAYS} days.`)
}

export function readDays(from: Day, to: Day): DayRange {
  if (to < from) throw invalid('endDate', '"endDate" must not be before "startDate".')
  return limited({ from, to }, 'endDate')
}

/** The days that are asked for, in the zone that they are meant in. */
export function periodOf(query: SlotsQuery, zone: Zone): { days: DayRange; within?: Interval } {
  const { date, endDate, startDate, startTime } = query
  if (startTime === undefined) {
    const from = date ?? startDate ?? zone.dayOf(Date.now())
    return { days: { from, to: date ?? endDate ?? from + USUAL_DAYS - 1 } }
  }
  const [start, end] = (['startTime', 'endTime'] as const).map((field) =>
    readInstant(query[field], field, { wholeDays: false, zone }),
  ) as [number, number]
  if (end <= start) throw invalid('endTime', '"endTime" must be after "startTime".')
  return { days: limited(zone.daysOf({ end, start }), 'endTime'), within: { end, start } }
}

export function parseSlotsQuery(input: unknown): SlotsQuery {
  const query = parse(slotsSchema, input)
  const { date, endDate, resources, startDate } = query
  if (date !== undefined && (startDate ?? endDate) !== undefined)
    throw invalid('date', 'Give either "date", or "startDate" with "endDate".')
  requireBoth(query, 'startDate', 'endDate')
  // Callers send a booking's fields along with the day that they ask for.
  if ((date ?? startDate) !== undefined) query.startTime = query.endTime = undefined
  requireBoth(query, 'startTime', 'endTime')
  if (startDate !== undefined && endDate !== undefined) readDays(startDate, endDate)
  if (resources && resources.length > MAX_ITEMS) {
    throw tooLarge('resources', `"resources" may list at most ${MAX_ITEMS}.`)
  }
  if (query.followedBy?.length && (resources ?? query.reservation) !== undefined) {
    throw invalid('followedBy', '"followedBy" cannot go with "resources" or "reservation".')
  }
  if ((query.followedBy?.length ?? 0) > MAX_FOLLOWING)
    throw tooLarge('followedBy', `"followedBy" may list at most ${MAX_FOLLOWING}.`)
  return query
}
