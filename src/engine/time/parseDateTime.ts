import type { Zone } from './Zone.js'

import { parseDay } from './day.js'
import { DAY, HOUR, MINUTE, SECOND } from './units.js'

export type ParsedDateTime =
  | { dateOnly: boolean; instant: number }
  | { problem: 'ambiguous_spelling' | 'malformed' | 'needs_zone' | 'repeated' | 'skipped' }

// A "+" that was not escaped in a query string arrives as a space.
const DATE_TIME =
  /^([\d/-]{8,10})(?:(?:T| +)(\d\d?):([0-5]\d)(?::([0-5]\d)(?:[.,](\d{1,9}))?)?(?: ?(Z|UTC)| ?([+ -])([01]\d):?([0-5]\d)?)?)?$/i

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
    const offset = Number(byHours ?? 0) * HOUR + Number(byMinutes ?? 0) * MINUTE
    return { dateOnly: false, instant: sign === '-' ? wall + offset : wall - offset }
  }
  if (!zone) return { problem: 'needs_zone' }
  if (hours === undefined) return { dateOnly: true, instant: zone.toInstant(wall) }

  const [instant, again] = zone.instantsOf(wall)
  if (instant === undefined) return { problem: 'skipped' }
  return again === undefined ? { dateOnly: false, instant } : { problem: 'repeated' }
}
