import type { PayloadRequest } from 'payload'

import type { Zone } from '../../engine/time/Zone.js'
import type { Id } from '../../engine/types.js'

import { parseDateTime } from '../../engine/time/parseDateTime.js'
import { optionsOf } from '../../options/optionsOf.js'
import { toId } from '../../store/schema/ids.js'
import { invalid, notFound } from '../Refusal.js'

// Single values, as every way of writing hands them over.

export const isBlank = (value: unknown): value is '' | null | undefined =>
  value === undefined || value === null || (typeof value === 'string' && value.trim() === '')

const COLLECTIONS = {
  customer: 'customers',
  location: 'locations',
  policy: 'policies',
  reservation: 'reservations',
  resource: 'resources',
  service: 'services',
} as const

export function readId(
  req: PayloadRequest,
  what: keyof typeof COLLECTIONS,
  value: unknown,
  field: string = what,
): Id {
  if (isBlank(value)) throw invalid(field, `"${field}" is required.`)
  const id = toId(req.payload, optionsOf(req).slugs[COLLECTIONS[what]], value)
  if (id === undefined) throw notFound(field, what)
  return id
}

const MAX_GUESTS = 1_000_000

export function readGuestCount(value: unknown, field: string): number | undefined {
  if (isBlank(value)) return undefined
  const count = typeof value === 'string' ? Number(value) : value
  if (typeof count === 'number' && Number.isInteger(count) && count >= 1 && count <= MAX_GUESTS) {
    return count
  }
  throw invalid(field, `"${field}" must be a whole number from 1 to ${MAX_GUESTS}.`)
}

const EXAMPLE = '2030-06-11T10:00'
export const LATEST = Date.UTC(3000, 0, 1)

/** With no offset it is local to `zone`. A bare date is only good for whole days. */
export function readInstant(
  value: unknown,
  field: string,
  { wholeDays, zone }: { wholeDays: boolean; zone?: Zone },
): number {
  if (isBlank(value)) throw invalid(field, `"${field}" is required.`)
  if (value instanceof Date && value.getTime() >= 0 && value.getTime() < LATEST)
    return value.getTime()

  const parsed = parseDateTime(typeof value === 'string' ? value : '', zone)
  if ('instant' in parsed) {
    if (!parsed.dateOnly || wholeDays) return parsed.instant
    throw invalid(field, `"${field}" needs a time of day as well, as in ${EXAMPLE}.`)
  }
  const causes = {
    ambiguous_spelling: `is ambiguous, since it could begin with the day or the month. Write it as ${EXAMPLE}`,
    malformed: `is not a valid date and time. Write it as ${EXAMPLE}, with Z or an offset if it is not local`,
    needs_zone: `needs Z or an offset, since the resources are in different time zones`,
    range: `reads like a range of times, not one time with its offset. Give the start and the end apart, each as in ${EXAMPLE}`,
    repeated: `is ambiguous: it occurs twice in ${zone?.name}, where the clocks go back. Add its offset`,
    skipped: `does not exist in ${zone?.name}, where a clock change skips it`,
  }
  throw invalid(field, `"${field}" ${causes[parsed.problem]}.`)
}
