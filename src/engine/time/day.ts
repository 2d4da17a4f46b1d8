import { DAY } from './units.js'

/** A calendar date in no zone, as days since 1970-01-01. */
export type Day = number

/** Both ends are included. */
export type DayRange = { from: Day; to: Day }

export const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'] as const
export type Weekday = (typeof WEEKDAYS)[number]

export const utcDayOf = (instant: number): Day => Math.floor(instant / DAY)

export const weekdayOf = (day: Day): Weekday => WEEKDAYS[((day % 7) + 10) % 7]!

export const formatDay = (day: Day): string => new Date(day * DAY).toISOString().slice(0, 10)

export const daysOf = ({ from, to }: DayRange): Day[] =>
  Array.from({ length: Math.max(to - from + 1, 0) }, (_, i) => from + i)

/** Reads a year-first date. Undefined for any other text, and for the 30th of February. */
export function parseDay(text: string): Day | undefined {
  const match = /^([12]\d{3})[-/](\d\d?)[-/](\d\d?)$/.exec(text.trim())
  if (!match) return undefined
  const month = Number(match[2]) - 1
  const date = new Date(Date.UTC(Number(match[1]), month, Number(match[3])))
  return date.getUTCMonth() === month ? utcDayOf(date.getTime()) : undefined
}
