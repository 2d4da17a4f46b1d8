import type { Day } from '../../engine/time/day.js'
import type { Recurrence } from '../../engine/time/recurrence.js'
import type { Zone } from '../../engine/time/Zone.js'

import { mismatchIn, parseRecurrence, toPattern } from '../../engine/time/recurrence.js'
import { repeatDays } from '../../engine/time/repeatDays.js'
import { DAY } from '../../engine/time/units.js'
import { pace } from '../../pacing/pace.js'
import { MAX_SERIES_DATES, MAX_SERIES_YEARS } from '../input/statedLimits.js'
import { invalid, tooLarge } from '../Refusal.js'

export type Repeat = { day: Day; isSkipped: boolean; start: number }

const EXAMPLE = 'FREQ=WEEKLY;COUNT=10'

/** The dates of a rule from the first start on, each at that start's local time. */
export async function readRule(text: string, first: number, zone: Zone): Promise<Repeat[]> {
  const recurrence = parseRecurrence(text)
  const problem = 'problem' in recurrence ? recurrence.problem : mismatchIn(recurrence)
  if (problem !== undefined)
    throw invalid('rrule', `"rrule" cannot be used. ${problem.replace(/\.?$/, '.')}`)
  const { rule, until } = recurrence as Recurrence
  const pattern = toPattern(rule)
  if (!pattern.count && !until)
    throw invalid('rrule', `"rrule" needs a COUNT or an UNTIL, as in ${EXAMPLE}.`)

  const [from, wall] = [zone.dayOf(first), zone.toWall(first)]
  const latest = from + MAX_SERIES_YEARS * 366
  const last = !until ? Infinity : until.isUTC ? until.time : zone.toInstant(until.time)
  const count = Math.min(pattern.count ?? Infinity, MAX_SERIES_DATES + 1)
  const days = await pace(repeatDays({ ...pattern, count }, from, { from, to: latest }))
  const repeats = days
    .map((day): Repeat => {
      const its = wall + (day - from) * DAY
      const start = day === from ? first : zone.toInstant(its)
      return { day, isSkipped: zone.toWall(start) !== its, start }
    })
    .filter(({ start }) => start <= last)

  if (repeats.length > MAX_SERIES_DATES)
    throw tooLarge('rrule', `A series may have at most ${MAX_SERIES_DATES} bookings.`)
  if (repeats.length === 0) throw invalid('rrule', '"rrule" has no date from "startTime" on.')
  if (until ? last > (latest + 1) * DAY : repeats.length < count)
    throw tooLarge('rrule', `A series must end within ${MAX_SERIES_YEARS} years.`)
  return repeats
}
