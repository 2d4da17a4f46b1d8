import { z } from 'zod'

import type { DayRange } from '../../engine/time/day.js'

import { count, day, flag, id, optional, parse, text, zone } from '../input/schemas.js'
import { invalid, tooLarge } from '../Refusal.js'
import { MAX_ITEMS, MAX_RANGE_DAYS } from '../statedLimits.js'

const commaSeparated = text.transform((list) => list.split(',').filter((each) => each.trim()))

export const slotsSchema = z.object({
  date: optional(day),
  /** Minutes. */
  duration: optional(count),
  endDate: optional(day),
  guestCount: optional(count),
  location: optional(id),
  /** The reservation that is being moved. */
  reservation: optional(id),
  resource: optional(id),
  /** All of them are needed together. */
  resources: optional(z.union([z.array(id), commaSeparated, id.transform((one) => [one])])),
  service: id,
  startDate: optional(day),
  /** Reads the resources' connected calendars first. */
  syncExternal: optional(flag),
  timezone: optional(zone),
  /** The token of `reservation`, for a guest. */
  token: optional(text),
})

export type SlotsInput = z.input<typeof slotsSchema>
export type SlotsQuery = z.output<typeof slotsSchema> & { days: DayRange }

export function parseSlotsQuery(input: unknown): SlotsQuery {
  const query = parse(slotsSchema, input)
  const { date, endDate, resources, startDate } = query
  if (date !== undefined && (startDate ?? endDate) !== undefined) {
    throw invalid('date', 'Give either "date", or "startDate" and "endDate".')
  }
  if ((date ?? startDate ?? endDate) === undefined) {
    throw invalid('date', '"date" is required, or else "startDate" and "endDate".')
  }
  const from = date ?? startDate
  const to = date ?? endDate
  if (from === undefined) throw invalid('startDate', '"startDate" is required with "endDate".')
  if (to === undefined) throw invalid('endDate', '"endDate" is required with "startDate".')
  if (to < from) throw invalid('endDate', '"endDate" must not be before "startDate".')

  if (to - from >= MAX_RANGE_DAYS) {
    throw tooLarge('endDate', `A range may cover at most ${MAX_RANGE_DAYS} days.`)
  }
  if (resources && resources.length > MAX_ITEMS) {
    throw tooLarge('resources', `"resources" may list at most ${MAX_ITEMS}.`)
  }
  return { ...query, days: { from, to } }
}
