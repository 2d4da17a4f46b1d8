import type {
  FlattenedArrayField,
  FlattenedField,
  Payload,
  RelationshipField,
  UploadField,
} from 'payload'

import { fieldIsVirtual } from 'payload/shared'

import { isBlank } from '../../booking/input/readValues.js'
import { MAX_ROWS } from '../../booking/input/statedLimits.js'
import { invalid, notFound, tooLarge } from '../../booking/Refusal.js'
import { toId } from '../../store/schema/ids.js'
import { checkValue, mustBe } from './checkValue.js'

export type Data = Record<string, unknown>

export const isData = (value: unknown): value is Data =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date)

function toList(value: unknown, path: string): unknown[] {
  if (!Array.isArray(value)) throw mustBe(path, 'a list')
  if (value.length > MAX_ROWS) {
    throw tooLarge(path, `"${path}" may have at most ${MAX_ROWS.toLocaleString('en')} entries.`)
  }
  return Array.from(value)
}

function checkRows(
  payload: Payload,
  field: FlattenedArrayField,
  value: unknown,
  path: string,
): Data[] {
  // Payload validates no row of a disabled list, such as a customer's sessions.
  const needed = field.admin?.disabled
    ? field.flattenedFields.filter(
        (each) => 'required' in each && each.required && each.defaultValue === undefined,
      )
    : []
  const ids = new Set<unknown>()
  return toList(value, path).map((given, index) => {
    const at = `${path}.${index}`
    if (!isData(given)) throw mustBe(at, 'an object')
    const row = checkFields(payload, field.flattenedFields, given, `${at}.`)
    const missing = needed.find(({ name }) => isBlank(row[name]))
    if (missing) throw mustBe(`${at}.${missing.name}`, 'given')
    if (row.id && ids.has(row.id)) throw invalid(`${at}.id`, `Two rows of "${path}" have one id.`)
    ids.add(row.id)
    return row
  })
}

function checkReference(
  payload: Payload,
  { name, relationTo }: RelationshipField | UploadField,
  value: unknown,
  path: string,
): unknown {
  if (typeof relationTo !== 'string') return value
  if (isBlank(value)) return null
  const id = toId(payload, relationTo, value)
  if (id === undefined) throw notFound(path, name)
  return id
}

function checkField(
  payload: Payload,
  field: FlattenedField,
  value: unknown,
  path: string,
): unknown {
  if (field.type === 'group' || field.type === 'tab') {
    if (!isData(value)) throw mustBe(path, 'an object')
    return checkFields(payload, field.flattenedFields, value, `${path}.`)
  }
  if (field.type === 'array') {
    // The admin form sends the number of rows when there are none.
    return value === 0 || isBlank(value) ? [] : checkRows(payload, field, value, path)
  }

  const checkOne = (each: unknown): unknown =>
    field.type === 'relationship' || field.type === 'upload'
      ? checkReference(payload, field, each, path)
      : checkValue(field, each, path)
  if (!('hasMany' in field && field.hasMany)) return value === null ? null : checkOne(value)
  if (isBlank(value)) return []
  return toList(Array.isArray(value) ? value : [value], path)
    .filter((each) => !isBlank(each))
    .map(checkOne)
}

/**
 * The data with each value in the shape that its field stores. Payload validates some values only
 * after it has tripped over them, and leaves others to the database.
 */
export function checkFields(
  payload: Payload,
  fields: FlattenedField[],
  data: Data,
  prefix = '',
): Data {
  const checked = { ...data }
  for (const field of fields) {
    const [value, path] = [data[field.name], prefix + field.name]
    // A host's field may take any input, and make a value of it in this hook.
    const readsItself = 'hooks' in field && field.hooks?.beforeValidate?.length
    if (value === undefined || readsItself || fieldIsVirtual(field)) continue

    const locales = payload.config.localization ? payload.config.localization.localeCodes : []
    const isByLocale =
      field.localized && isData(value) && Object.keys(value).some((key) => locales.includes(key))
    checked[field.name] = isByLocale
      ? Object.fromEntries(
          Object.entries(value).map(([locale, its]) => [
            locale,
            checkField(payload, field, its ?? null, path),
          ]),
        )
      : checkField(payload, field, value, path)
  }
  return checked
}
