import type { Steps } from '../Steps.js'
import type { Day, DayRange } from './day.js'

import { DAY } from './units.js'

/** The parts of an RFC 5545 rule that choose days. Weekdays count from 0, for Monday. */
export type Pattern = {
  count?: number
  frequency: 'DAILY' | 'MONTHLY' | 'WEEKLY' | 'YEARLY'
  interval: number
  monthDays?: number[]
  months?: number[]
  positions?: number[]
  weekdays?: { nth?: number; weekday: number }[]
  weeks?: number[]
  weekStart: number
  yearDays?: number[]
}

type Month = { days: DayRange; number: number; year: number; yearDays: DayRange }

const firstOf = (year: number, month = 0): Day => Date.UTC(year, month) / DAY
const weekdayIndex = (day: Day): number => ((day % 7) + 10) % 7

function monthOf(day: Day): Month {
  const date = new Date(day * DAY)
  const [year, month] = [date.getUTCFullYear(), date.getUTCMonth()]
  return {
    days: { from: firstOf(year, month), to: firstOf(year, month + 1) - 1 },
    number: month + 1,
    year,
    yearDays: { from: firstOf(year), to: firstOf(year + 1) - 1 },
  }
}

/** Whether the day is in the `nth` unit of the range. A negative one counts from its end. */
const isNth = (nth: number, day: Day, { from, to }: DayRange, unit = 1): boolean =>
  Math.floor((nth > 0 ? day - from : to - day) / unit) + 1 === Math.abs(nth)

/** A year's weeks begin with the one that has the 4th of January. */
function weeksOf(year: number, weekStart: number): DayRange {
  const begin = (fourth: Day): Day => fourth - weekdayIndex(fourth - weekStart)
  return { from: begin(firstOf(year) + 3), to: begin(firstOf(year + 1) + 3) - 1 }
}

/** Numbers the rule's days, weeks, months or years, so that any of them can be gone to directly. */
function periodsOf({ frequency, weeks, weekStart }: Pattern): {
  daysOf: (index: number) => DayRange
  indexOf: (day: Day) => number
} {
  if (frequency === 'YEARLY') {
    return {
      daysOf: (year) =>
        weeks ? weeksOf(year, weekStart) : { from: firstOf(year), to: firstOf(year + 1) - 1 },
      indexOf: (day) => monthOf(day).year,
    }
  }
  if (frequency === 'MONTHLY') {
    return {
      daysOf: (index) => ({ from: firstOf(1970, index), to: firstOf(1970, index + 1) - 1 }),
      indexOf: (day) => (monthOf(day).year - 1970) * 12 + monthOf(day).number - 1,
    }
  }
  const length = frequency === 'WEEKLY' ? 7 : 1
  const origin = weekStart - weekdayIndex(0)
  return {
    daysOf: (index) => ({ from: origin + index * length, to: origin + (index + 1) * length - 1 }),
    indexOf: (day) => Math.floor((day - origin) / length),
  }
}

/** What the rule leaves open is as on its first day. */
function completed(pattern: Pattern, first: Day): Pattern {
  const { frequency, monthDays, months, weekdays, weeks, yearDays } = pattern
  if (frequency === 'DAILY' || (monthDays ?? weekdays ?? yearDays)) return pattern
  if (frequency === 'WEEKLY' || weeks) {
    return { ...pattern, weekdays: [{ weekday: weekdayIndex(first) }] }
  }
  const { days, number } = monthOf(first)
  return {
    ...pattern,
    monthDays: [first - days.from + 1],
    months: frequency === 'YEARLY' ? (months ?? [number]) : months,
  }
}

function matches(pattern: Pattern, day: Day, month: Month, period: DayRange): boolean {
  const { monthDays, months, weekdays, weeks, yearDays } = pattern
  const counted = months ? month.days : period
  return (
    (!months || months.includes(month.number)) &&
    (!monthDays || monthDays.some((nth) => isNth(nth, day, month.days))) &&
    (!yearDays || yearDays.some((nth) => isNth(nth, day, month.yearDays))) &&
    (!weeks || weeks.some((nth) => isNth(nth, day, period, 7))) &&
    (!weekdays ||
      weekdays.some(
        ({ nth, weekday }) =>
          weekday === weekdayIndex(day) && (!nth || isNth(nth, day, counted, 7)),
      ))
  )
}

const PERIODS_A_STEP = 64

/** The days within `range` on which a rule that begins on `first` falls, in order. */
export function* repeatDays(given: Pattern, first: Day, range: DayRange): Steps<Day[]> {
  const pattern = completed(given, first)
  const { count = Infinity, interval, positions } = pattern
  const { daysOf, indexOf } = periodsOf(pattern)
  // Only a rule with a COUNT has to be followed from its beginning.
  const passed = pattern.count ? 0 : Math.floor((indexOf(range.from) - indexOf(first)) / interval)
  const origin = indexOf(first)
  const found: Day[] = []
  let month = monthOf(first)
  let left = count

  for (let turn = Math.max(passed - 1, 0); left > 0; turn++) {
    const period = daysOf(origin + turn * interval)
    if (period.from > range.to) break
    const days: Day[] = []
    for (let day = period.from; day <= period.to; day++) {
      if (day < month.days.from || day > month.days.to) month = monthOf(day)
      if (matches(pattern, day, month, period)) days.push(day)
    }
    const chosen = positions?.map((nth) => days.at(nth > 0 ? nth - 1 : nth))
    for (const day of days) {
      if (day < first || (chosen && !chosen.includes(day))) continue
      if (left-- > 0 && day >= range.from && day <= range.to) found.push(day)
    }
    if (pattern.frequency === 'YEARLY' || turn % PERIODS_A_STEP === 0) yield
  }
  return found
}
