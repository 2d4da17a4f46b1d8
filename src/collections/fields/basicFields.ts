import type {
  CheckboxField,
  CollectionSlug,
  Field,
  NumberField,
  SelectField,
  TextField,
} from 'payload'

export const nameField = (): TextField => ({
  name: 'name',
  type: 'text',
  maxLength: 200,
  required: true,
})

export const activeField = (description: string): CheckboxField => ({
  name: 'active',
  type: 'checkbox',
  admin: { description, position: 'sidebar' },
  defaultValue: true,
})

export const imageFields = (media?: CollectionSlug): Field[] =>
  media ? [{ name: 'image', type: 'upload', relationTo: media }] : []

export const row = (...fields: Field[]): Field => ({ type: 'row', fields })

/** Options labelled after their values: "no-show" as "No show". */
export const choices = (values: readonly string[]): SelectField['options'] =>
  values.map((value) => ({
    label: value.charAt(0).toUpperCase() + value.slice(1).replace(/[-_]/g, ' '),
    value,
  }))

type Bounds = {
  defaultValue?: number
  label?: string
  max?: number
  min?: number
  required?: boolean
}

export function wholeNumber(name: string, description: string, bounds: Bounds = {}): NumberField {
  const { max = 1_000_000, min = 0, required } = bounds
  return {
    name,
    type: 'number',
    admin: { description },
    ...bounds,
    max,
    min,
    validate: (value: null | number | undefined) =>
      (value === null || value === undefined
        ? !required
        : Number.isInteger(value) && value >= min && value <= max) ||
      `Enter a whole number from ${min} to ${max}.`,
  }
}

export const bufferField = (name: string, description: string): NumberField =>
  wholeNumber(name, description, { max: 1440 })
