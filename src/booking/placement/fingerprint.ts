import type { BookingFields, EntryFields } from '../../store/rows.js'

import { parseDateTime } from '../../engine/time/parseDateTime.js'
import { isBlank } from '../input/readValues.js'

function instantKey(value: EntryFields['startTime']): unknown {
  if (value instanceof Date) return value.getTime()
  const parsed = typeof value === 'string' ? parseDateTime(value) : undefined
  return parsed && 'instant' in parsed ? parsed.instant : value
}

const join = (values: unknown[]): string =>
  values.map((value) => (isBlank(value) ? '' : JSON.stringify(value).replaceAll('"', ''))).join()

export const sameValue = (a: unknown, b: unknown): boolean => join([a]) === join([b])

export const sameInstant = (a: EntryFields['startTime'], b: EntryFields['startTime']): boolean =>
  sameValue(instantKey(a), instantKey(b))

/** Equal for two entries that ask for the same thing, however their values are written. */
export const entryFingerprint = (entry: EntryFields): string =>
  join([
    entry.resource,
    entry.service,
    instantKey(entry.startTime),
    instantKey(entry.endTime),
    entry.guestCount,
  ])

/** What a booking takes and when, its own guest count apart. */
export function placeFingerprint(booking: BookingFields): string {
  const items = Array.isArray(booking.items) ? booking.items : []
  return [{ ...booking, guestCount: null }, ...items].map(entryFingerprint).join(';')
}
