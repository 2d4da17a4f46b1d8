import type { Property } from './parseCalendar.js'

import { HOUR, MINUTE, SECOND } from '../../../engine/time/units.js'
import { CalendarError } from '../../CalendarError.js'

/** A date or a time as it is written. With no `zone`, it is floating. */
export type Moment = { isDate: boolean; wall: number; zone?: string }

/** Days go by the calendar, and the rest by the clock. */
export type Length = { days: number; time: number }

export const unreadable = (what: string, value: string): CalendarError =>
  new CalendarError(`The calendar has ${what} that cannot be read: "${value.slice(0, 60)}".`)

export function toMoment({ params, value }: Property): Moment {
  const [, year, month, date, hour, minute, second = '0', utc] =
    /^(\d{4})-?(\d\d)-?(\d\d)(?:T([01]\d|2[0-4]):?([0-5]\d)(?::?([0-6]\d))?)?(Z)?$/i.exec(
      value.trim(),
    ) ?? []
  const midnight = new Date(0).setUTCFullYear(Number(year), Number(month) - 1, Number(date))
  if (new Date(midnight).getUTCMonth() !== Number(month) - 1) throw unreadable('a date', value)
  if (hour === undefined || params.VALUE?.toUpperCase() === 'DATE')
    return { isDate: true, wall: midnight }
  const wall = midnight + Number(hour) * HOUR + Number(minute) * MINUTE + Number(second) * SECOND
  return { isDate: false, wall, zone: utc ? 'UTC' : params.TZID || undefined }
}

export function toLength(value: string): Length {
  const match =
    /^([+-]?)P(?=.*\d)(?:(\d{1,4})W)?(?:(\d{1,5})D)?(?:T(?:(\d{1,6})H)?(?:(\d{1,8})M)?(?:(\d{1,9})S)?)?$/i.exec(
      value,
    )
  if (!match) throw unreadable('a duration', value)
  const sign = match[1] === '-' ? -1 : 1
  const [weeks = 0, days = 0, hours = 0, minutes = 0, seconds = 0] = match
    .slice(2)
    .map((each) => sign * Number(each ?? 0))
  return { days: weeks * 7 + days, time: hours * HOUR + minutes * MINUTE + seconds * SECOND }
}

/** A property may be repeated, and each may hold a list. */
export const eachValue = (properties: Property[]): Property[] =>
  properties.flatMap(({ params, value }) =>
    value.split(',').flatMap((each) => (each.trim() ? { params, value: each.trim() } : [])),
  )
