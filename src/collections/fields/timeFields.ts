import type { DateField, Field, PayloadRequest, SelectField, TextField } from 'payload'

import { isBlank } from '../../booking/input/readValues.js'
import { invalid } from '../../booking/Refusal.js'
import { parseClock } from '../../engine/time/clock.js'
import { utcDayOf, WEEKDAYS } from '../../engine/time/day.js'
import { parseDateTime } from '../../engine/time/parseDateTime.js'
import { Zone } from '../../engine/time/Zone.js'
import { client } from '../../options/componentPaths.js'
import { weekdayName } from '../../translations/format.js'
import { say } from '../../translations/translate.js'
import { row } from './basicFields.js'

type Validating = { req: PayloadRequest }

/** In a date field's `custom`: the plugin reads its text, and says what is wrong with it. */
export const READS_OWN_TEXT = 'reserveReadsOwnText'

export const weekdayChoices = (): SelectField['options'] =>
  WEEKDAYS.map((value) => ({ label: ({ i18n }) => weekdayName(value, i18n.language), value }))

export const dateTimeField = (name: string, required = false): DateField => ({
  name,
  type: 'date',
  admin: {
    components: { Cell: client('DateTimeCell'), Field: client('DateTimeField') },
    date: { pickerAppearance: 'dayAndTime' },
  },
  custom: { [READS_OWN_TEXT]: true },
  required,
})

export const clockField = (name: string, placeholder: string, required = true): TextField => ({
  name,
  type: 'text',
  admin: { placeholder },
  required,
  validate: (value: unknown, { req }: Validating) =>
    (!required && isBlank(value)) ||
    (typeof value === 'string' && parseClock(value) !== undefined) ||
    say(req, 'errorClock'),
})

/** A row of opening hours. An end at or before the start runs into the next day. */
export const hoursRow = (...leading: Field[]): Field =>
  row(...leading, clockField('startTime', '09:00'), clockField('endTime', '17:00'))

function toInstant(value: unknown): number | undefined {
  if (value instanceof Date) return value.getTime() || undefined
  const parsed = parseDateTime(typeof value === 'string' ? value : '', Zone.find('UTC'))
  return 'instant' in parsed ? parsed.instant : undefined
}

/** A calendar day: the UTC date of the stored value. It may not be before its sibling `from`. */
export const dayField = (name: string, required: boolean, from = 'date'): DateField => ({
  name,
  type: 'date',
  admin: {
    components: { Field: client('DayField') },
    date: { displayFormat: 'yyyy-MM-dd', pickerAppearance: 'dayOnly' },
  },
  custom: { [READS_OWN_TEXT]: true },
  hooks: {
    // Left as typed, a bare date would be read in the zone of the server or the database.
    beforeChange: [
      ({ path, req, value }) => {
        if (isBlank(value)) return undefined
        const instant = toInstant(value)
        // Not left to `validate`, which Payload skips while a condition hides the field.
        if (instant === undefined) throw invalid(path.join('.'), say(req, 'errorDate'))
        return new Date(instant).toISOString()
      },
    ],
  },
  required,
  validate(value, { req, siblingData }) {
    if (isBlank(value)) return !required || say(req, 'errorChooseDate')
    const instant = toInstant(value)
    if (instant === undefined) return say(req, 'errorDate')
    const first = toInstant((siblingData as Record<string, unknown>)[from]) ?? instant
    return utcDayOf(instant) >= utcDayOf(first) || say(req, 'errorLastDay')
  },
})

export const zoneField = (): TextField => ({
  name: 'timezone',
  type: 'text',
  admin: { components: { Field: client('ZoneField') } },
  hooks: {
    beforeChange: [({ value }) => (typeof value === 'string' ? Zone.find(value)?.name : undefined)],
  },
  validate: (value: unknown, { req }: Validating) =>
    isBlank(value) ||
    (typeof value === 'string' && Zone.find(value) !== undefined) ||
    say(req, 'errorZone'),
})
