import type { CollectionSlug, FlattenedField, Where } from 'payload'

/** Maps each field to `true` or, for an array, to its own fields. */
export type Selection = Record<string, Record<string, true> | true>

/** Its `where` knows `equals` for checkboxes, `not_equals`, `exists`, `in`, `greater_than` and `less_than`. */
export type SettingsQuery = { collection: CollectionSlug; select: Selection; where: Where }

/** For `in`: the values of a field in the rows that an earlier query of the same read finds. */
export type ValuesOf = { field: string; of: string }

export const valuesOf = (of: string, field = 'id'): { in: ValuesOf } => ({ in: { field, of } })

const pick = (fields: FlattenedField[], wanted: Selection): FlattenedField[] =>
  fields.flatMap((field) => {
    const inner = wanted[field.name]
    if (typeof inner !== 'object' || field.type !== 'array') return inner ? field : []
    return { ...field, flattenedFields: pick(field.flattenedFields, inner) }
  })

/** Remembers what is made of a collection's selected fields, since the same few selections serve every request. */
export function perSelection<Source extends { fields: FlattenedField[] }, T>(
  make: (fields: FlattenedField[], source: Source) => T,
): (source: Source, select: Selection) => T {
  const bySelection = new WeakMap<Selection, WeakMap<FlattenedField[], T>>()
  return (source, select) => {
    const known = bySelection.get(select) ?? new WeakMap<FlattenedField[], T>()
    if (!known.has(source.fields)) {
      bySelection.set(select, known.set(source.fields, make(pick(source.fields, select), source)))
    }
    return known.get(source.fields)!
  }
}
