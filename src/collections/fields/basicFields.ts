import type {
  CheckboxField,
  CollectionSlug,
  Field,
  NumberField,
  SelectField,
  TextField,
} from 'payload'

import { client } from '../../options/componentPaths.js'
import { keyOf, label, say } from '../../translations/translate.js'

export const inSidebar = { position: 'sidebar' } as const

/** Names an array's rows after what is in them. */
export const summarized = { components: { RowLabel: client('RowSummary') } }

type SchemaChange = NonNullable<TextField['typescriptSchema']>[number]

const notRequired: SchemaChange = ({ jsonSchema }) => ({ ...jsonSchema, required: false })

/** For a required field with a default, which Payload's generated types would ask of every `create`. */
export const optionalInTypes: Pick<TextField, 'typescriptSchema'> = {
  typescriptSchema: [notRequired],
}

export const nameField = (): TextField => ({
  name: 'name',
  type: 'text',
  maxLength: 200,
  required: true,
})

export const activeField = (): CheckboxField => ({
  name: 'active',
  type: 'checkbox',
  admin: inSidebar,
  defaultValue: true,
})

export const imageFields = (media?: CollectionSlug): Field[] =>
  media ? [{ name: 'image', type: 'upload', relationTo: media }] : []

export const row = (...fields: Field[]): Field => ({ type: 'row', fields })

export const choices = (values: readonly string[], prefix = 'option'): SelectField['options'] =>
  values.map((value) => ({ label: label(keyOf(prefix, value)), value }))

/** The first choice is the default. */
export const selectField = (name: string, values: readonly string[]): SelectField => ({
  name,
  type: 'select',
  defaultValue: values[0],
  options: choices(values),
})

type Bounds = Pick<NumberField, 'admin' | 'defaultValue' | 'max' | 'min' | 'required'>

export function wholeNumber(name: string, bounds: Bounds = {}): NumberField {
  const { max = 1_000_000, min = 0, required } = bounds
  return {
    name,
    type: 'number',
    ...bounds,
    ...(required && bounds.defaultValue !== undefined && optionalInTypes),
    max,
    min,
    validate: (value: null | number | undefined, { req }) =>
      (value === null || value === undefined
        ? !required
        : Number.isInteger(value) && value >= min && value <= max) ||
      say(req, 'errorWholeNumber', { max, min }),
  }
}

export const bufferField = (name: string): NumberField => wholeNumber(name, { max: 1440 })
