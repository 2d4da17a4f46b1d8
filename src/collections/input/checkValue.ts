import type { FlattenedField, Option } from 'payload'

import { assertStorable } from '../../booking/input/assertStorable.js'
import { isBlank } from '../../booking/input/readValues.js'
import { MAX_EMAIL_LENGTH, MAX_INDEXED_BYTES } from '../../booking/input/statedLimits.js'
import { invalid } from '../../booking/Refusal.js'
import { parseDay } from '../../engine/time/day.js'
import { parseDateTime } from '../../engine/time/parseDateTime.js'
import { Zone } from '../../engine/time/Zone.js'
import { READS_OWN_TEXT } from '../fields/timeFields.js'

export const mustBe = (path: string, what: string): Error =>
  invalid(path, `"${path}" must be ${what}.`)

function checkText(field: FlattenedField, value: unknown, path: string): unknown {
  if (typeof value !== 'string' && !Number.isFinite(value)) throw mustBe(path, 'a text')
  const text = String(value)
  if (field.type === 'email' && text.trim().length > MAX_EMAIL_LENGTH) {
    throw mustBe(path, `an email address of at most ${MAX_EMAIL_LENGTH} characters`)
  }
  const isIndexed = field.name === 'id' || field.index || field.unique
  if (isIndexed && Buffer.byteLength(text) > MAX_INDEXED_BYTES) {
    throw mustBe(path, `at most ${MAX_INDEXED_BYTES.toLocaleString('en')} bytes long`)
  }
  return text
}

/** SQLite would store a larger one as an integer that its driver refuses to read. */
function checkNumber(value: unknown, path: string): unknown {
  if (typeof value === 'string' && value.trim() === '') return null
  const number = typeof value === 'string' ? Number(value) : value
  if (typeof number === 'number' && Math.abs(number) <= Number.MAX_SAFE_INTEGER) return number
  throw mustBe(path, 'a number, such as 12.5, of at most 15 digits before the point')
}

const YEARS = { from: Date.UTC(1000, 0), to: Date.UTC(10_000, 0) }

function checkDate(field: FlattenedField, value: unknown, path: string): unknown {
  if (isBlank(value)) return null
  if (typeof value === 'string' && field.custom?.[READS_OWN_TEXT]) return value
  const isDate = typeof value === 'string' || typeof value === 'number' || value instanceof Date
  const time = isDate ? new Date(value).getTime() : NaN
  if (!(time >= YEARS.from && time < YEARS.to)) {
    throw mustBe(path, 'a date and time, such as "2030-06-11T10:00Z"')
  }
  if (typeof value !== 'string') return value
  // JavaScript reads spellings that the databases do not.
  if ('instant' in parseDateTime(value, Zone.find('UTC'))) return value
  const date = /^[12]\d{3}-\d\d-\d\d/.exec(value)?.[0]
  if (date && parseDay(date) === undefined) throw mustBe(path, 'a date that exists')
  return new Date(time).toISOString()
}

/** Payload does not validate a field that its condition hides, and Postgres has an enum for it. */
function checkOption(options: Option[], value: unknown, path: string): unknown {
  if (value === '') return null
  const values = options.map((option) => (typeof option === 'string' ? option : option.value))
  if (values.includes(value as string)) return value
  throw mustBe(path, `one of: ${values.slice(0, 20).join(', ')}`)
}

/** A JSON field takes its value as JSON text too, which the SQL adapters parse when they read. */
function checkJson(value: unknown, path: string): void {
  if (typeof value !== 'string') return
  let parsed: unknown
  try {
    parsed = JSON.parse(value)
  } catch {
    return
  }
  assertStorable(parsed, [path])
  checkJson(parsed, path)
}

/** One value of a field that has no fields within it, as it can be stored. */
export function checkValue(field: FlattenedField, value: unknown, path: string): unknown {
  switch (field.type) {
    case 'checkbox':
      if (typeof value === 'object') throw mustBe(path, 'true or false')
      return value
    case 'code':
    case 'email':
    case 'text':
    case 'textarea':
      return checkText(field, value, path)
    case 'date':
      return checkDate(field, value, path)
    case 'json':
      checkJson(value, path)
      return value
    case 'number':
      return checkNumber(value, path)
    case 'radio':
    case 'select':
      return checkOption(field.options, value, path)
    default:
      return value
  }
}
