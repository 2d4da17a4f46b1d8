import type { Zone } from '../../engine/time/Zone.js'
import type { Service } from '../../engine/types.js'

import { endOfDay } from '../../engine/parts.js'
import { hasChoiceOfLength } from '../../engine/serviceOn.js'
import { checkInOn, checkOutOn } from '../../engine/stays.js'
import { isBlank, readInstant } from '../input/readValues.js'
import { invalid } from '../Refusal.js'

type Context = {
  field: string
  /** Whether the caller may give this entry of a fixed service a length of its own. */
  mayChoose: boolean
  service: Service
  start: number
  zone: Zone
}

/** Of a stay's start only the day counts, since it begins at check-in. */
export function readStart(
  value: unknown,
  field: string,
  { durationType, stay }: Service,
  zone: Zone,
): number {
  const given = readInstant(value, field, {
    wholeDays: Boolean(stay) || durationType === 'full-day',
    zone,
  })
  return stay ? checkInOn(zone.dayOf(given), stay, zone) : given
}

/** The end that the caller asks for, or undefined where the service decides. */
export function readEnd(value: unknown, context: Context): number | undefined {
  const { field, mayChoose, service, start, zone } = context
  if (service.stay && !isBlank(value)) {
    const day = zone.dayOf(readInstant(value, field, { wholeDays: true, zone }))
    if (day > zone.dayOf(start)) return checkOutOn(day, service.stay, zone)
    throw invalid(
      field,
      `"${field}" is the day of departure, and must be after the arrival.`,
      'invalid_window',
    )
  }
  const wholeDays = service.durationType === 'full-day'
  const isFree = wholeDays
    ? service.maxDays > 1
    : service.durationType === 'flexible' || mayChoose || hasChoiceOfLength(service)
  if (!isFree || isBlank(value)) return undefined

  const given = readInstant(value, field, { wholeDays, zone })
  const end = wholeDays ? endOfDay(given, zone) : given
  if (end <= start) throw invalid(field, `"${field}" must be after the start.`, 'invalid_window')
  return end
}
