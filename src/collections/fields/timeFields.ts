import type { DateField, Field, TextField } from 'payload'

import { isBlank } from '../../booking/input/readValues.js'
import { parseClock } from '../../engine/time/clock.js'
import { utcDayOf } from '../../engine/time/day.js'
import { parseDateTime } from '../../engine/time/parseDateTime.js'
import { Zone } from '../../engine/time/Zone.js'
import { row } from './basicFields.js'

export const dateTimeField = (name: string, required = false): DateField => ({
  name,
  type: 'date',
  admin: { date: { pickerAppearance: 'dayAndTime' } },
  required,
})

const clockField = (name: string, placeholder: string): TextField => ({
  name,
  type: 'text',
  admin: { placeholder },
  required: true,
  validate: (value: unknown) =>
    (typeof value === 'string' && parseClock(value) !== undefined) ||
    'Enter a time from 00:00 to 24:00, as HH:mm.',
})

/** A row of opening hours. An end at or before the start runs into the next day. */
export const hoursRow = (...leading: Field[]): Field =>
  row(...leading, clockField('startTime', '09:00'), clockField('endTime', '17:00'))

function toInstant(value: unknown): number | undefined {
  if (value instanceof Date) return value.getTime() || undefined
  const parsed = parseDateTime(typeof value === 'string' ? value : '', Zone.find('UTC'))
  return 'instant' in parsed ? parsed.instant : undefined
}

/** A calendar day: the UTC date of the stored value. `endDate` may not be before `date`. */
export const dayField = (name: 'date' | 'endDate', required: boolean): DateField => ({
  name,
  type: 'date',
  admin: { date: { displayFormat: 'yyyy-MM-dd', pickerAppearance: 'dayOnly' } },
  hooks: {
    // Left as typed, a bare date would be read in the zone of the server or the database.
    beforeChange: [
      ({ value }) => {
        const instant = toInstant(value)
        return instant === undefined ? undefined : new Date(instant).toISOString()
      },
    ],
  },
  required,
  validate(value, { siblingData }) {
    if (isBlank(value)) return !required || 'Choose a date.'
    const instant = toInstant(value)
    if (instant === undefined) return 'Enter a date that exists, as YYYY-MM-DD.'
    const first = toInstant((siblingData as { date?: unknown }).date) ?? instant
    return utcDayOf(instant) >= utcDayOf(first) || 'The last day cannot be before the first.'
  },
})

export const zoneField = (description: string): TextField => ({
  name: 'timezone',
  type: 'text',
  admin: { description, placeholder: 'Europe/Berlin' },
  hooks: {
    beforeChange: [({ value }) => (typeof value === 'string' ? Zone.find(value)?.name : undefined)],
  },
  label: 'Time zone',
  validate: (value: unknown) =>
    isBlank(value) ||
    (typeof value === 'string' && Zone.find(value) !== undefined) ||
    'Enter an IANA time zone, such as Europe/Berlin.',
})
