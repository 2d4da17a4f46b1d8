import type { Field } from 'payload'

import { client } from '../../options/componentPaths.js'
import { inEveryLanguage } from '../../translations/languages.js'
import { isKey, keyOf, label } from '../../translations/translate.js'

const ROWS = { plural: label('rows'), singular: label('row') }

/** Payload's own editor for JSON is loaded from another host. */
const withEditor = (field: Field): Field =>
  field.type === 'json' && !field.hidden && !field.admin?.hidden
    ? {
        ...field,
        admin: {
          ...field.admin,
          components: { Field: client('JsonField'), ...field.admin?.components },
        },
      }
    : field

/** Gives each field the label and the description that the translations have for its name. */
export function withLabels(fields: Field[], collection: string): Field[] {
  return fields.map(withEditor).map((field) => {
    const inner = 'fields' in field ? { fields: withLabels(field.fields, collection) } : {}
    if (!('name' in field) || field.type === 'ui') return { ...field, ...inner }

    const name = keyOf('field', field.name)
    const help = [keyOf('help', collection, field.name), keyOf('help', field.name)].find(isKey)
    // A custom component is given a function's label in whichever language was asked for first.
    const labelOf = field.admin?.components?.Field ? inEveryLanguage : label
    return {
      ...(isKey(name) && { label: labelOf(name) }),
      ...(field.type === 'array' && { labels: ROWS }),
      ...field,
      ...inner,
      admin: { ...(help && { description: label(help) }), ...field.admin },
    }
  }) as Field[]
}
