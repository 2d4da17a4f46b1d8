import type { Zone } from './Zone.js'

import { parseDay } from './day.js'
import { DAY, HOUR, MINUTE, SECOND } from './units.js'

export type ParsedDateTime =
  | { dateOnly: boolean; instant: number }
  | {
      problem: 'ambiguous_spelling' | 'malformed' | 'needs_zone' | 'range' | 'repeated' | 'skipped'
    }

// A "+" that was not escaped in a query string arrives as a space.
const DATE_TIME =
  /^([\d/-]{8,10})(?:(?:T| +)(\d\d?):([0-5]\d)(?::([0-5]\d)(?:[.,](\d{1,9}))?)?(?: ?(Z|UTC)| ?([+ -])([012]\d):?([0-5]\d)?)?)?$/i

/** A date, a space, and two times of day with a dash or a space between them. */
const LIKE_A_RANGE = /^\S+ +\d\d?:\d\d[ -]\d\d(:\d\d)?$/
const LONGEST_NIGHT = 8 * HOUR

/** The offsets behind UTC that are not whole hours, in this century. */
const HALF_HOURS_BEHIND = [2.5, 3.5, 4.5, 9.5].map((hours) => hours * HOUR)

const isInUse = (offset: number): boolean =>
  offset >= 0
    ? offset <= 14 * HOUR
    : offset >= -12 * HOUR && (offset % HOUR === 0 || HALF_HOURS_BEHIND.includes(-offset))

/** Reads an ISO 8601 date-time. One with no offset is local to `zone`, and must exist there once. */
export function parseDateTime(text: string, zone?: Zone): ParsedDateTime {
  const trimmed = text.trim()
  if (/^\d\d?[./-]\d\d?[./-]\d\d/.test(trimmed)) return { problem: 'ambiguous_spelling' }

  const [, date = '', hours, minutes, seconds, fraction = '', utc, sign, byHours, byMinutes] =
    DATE_TIME.exec(trimmed) ?? []
  const day = parseDay(date)
  const time =
    Number(hours ?? 0) * HOUR +
    Number(minutes ?? 0) * MINUTE +
    Number(seconds ?? 0) * SECOND +
    Number(fraction.padEnd(3, '0').slice(0, 3))
  if (day === undefined || time > DAY) return { problem: 'malformed' }

  const wall = day * DAY + time
  if (utc || sign) {
    const size = Number(byHours ?? 0) * HOUR + Number(byMinutes ?? 0) * MINUTE
    const offset = sign === '-' ? -size : size
    if (!isInUse(offset)) return { problem: sign === '+' ? 'malformed' : 'range' }

    // "09:00-10:00" is a time in Hawaii only to a machine, which would have written the "T".
    const couldEnd = size > time || size + DAY - time <= LONGEST_NIGHT
    const isLocal = zone?.toWall(wall - offset) === wall
    if (couldEnd && !isLocal && LIKE_A_RANGE.test(trimmed)) return { problem: 'range' }
    return { dateOnly: false, instant: wall - offset }
  }
  if (!zone) return { problem: 'needs_zone' }
  if (hours === undefined) return { dateOnly: true, instant: zone.toInstant(wall) }

  const [instant, again] = zone.instantsOf(wall)
  if (instant === undefined) return { problem: 'skipped' }
  return again === undefined ? { dateOnly: false, instant } : { problem: 'repeated' }
}
