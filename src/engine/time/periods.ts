import type { Day, DayRange } from './day.js'

import { formatDay, utcDayOf } from './day.js'
import { DAY } from './units.js'

export type Period = 'day' | 'month' | 'week'

/** `first` is the day that a week starts on, 0 being Sunday. */
export function weekOf(day: Day, first = 0): DayRange {
  const from = day - ((new Date(day * DAY).getUTCDay() - first + 7) % 7)
  return { from, to: from + 6 }
}

export function firstOfMonth(day: Day, monthsLater = 0): Day {
  const date = new Date(day * DAY)
  return utcDayOf(Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + monthsLater))
}

/** A month is shown in whole weeks. */
export function daysShown(period: Period, day: Day, first?: number): DayRange {
  if (period !== 'month') return period === 'week' ? weekOf(day, first) : { from: day, to: day }
  return {
    from: weekOf(firstOfMonth(day), first).from,
    to: weekOf(firstOfMonth(day, 1) - 1, first).to,
  }
}

export const step = (period: Period, day: Day, by: number): Day =>
  period === 'month' ? firstOfMonth(day, by) : day + by * (period === 'week' ? 7 : 1)

export const asQuery = ({ from, to }: DayRange): { endDate: string; startDate: string } => ({
  endDate: formatDay(to),
  startDate: formatDay(from),
})
