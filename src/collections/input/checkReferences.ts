import type { CollectionBeforeChangeHook, CollectionSlug, FlattenedField } from 'payload'

import { fieldIsVirtual } from 'payload/shared'

import type { Data } from './checkFields.js'

import { notFound } from '../../booking/Refusal.js'
import { optionsOf } from '../../options/optionsOf.js'
import { dialectOf } from '../../store/database/dialect.js'
import { findRows } from '../../store/reading/findRows.js'
import { toId } from '../../store/schema/ids.js'
import { isData } from './checkFields.js'

type Reference = { collection: CollectionSlug; name: string; path: string; value: unknown }

/** Placing a booking has looked these up already. */
const PLACED = /^(customer|(items\.\d+\.)?(resource|service))$/

function referencesIn(fields: FlattenedField[], data: unknown, prefix = ''): Reference[] {
  if (!isData(data)) return []
  return fields.flatMap((field): Reference[] => {
    const given = data[field.name]
    if (given === undefined || given === null || fieldIsVirtual(field)) return []
    const path = prefix + field.name
    if (field.type === 'group' || field.type === 'tab') {
      return referencesIn(field.flattenedFields, given, `${path}.`)
    }
    if (field.type === 'array') {
      return [given]
        .flat()
        .flatMap((row, i) => referencesIn(field.flattenedFields, row, `${path}.${i}.`))
    }
    if (field.type !== 'relationship' && field.type !== 'upload') return []
    const { name, relationTo: collection } = field
    if (typeof collection !== 'string') return []
    return [given].flat().map((value) => ({ collection, name, path, value }))
  })
}

/** In SQL, the id of a document that does not exist would fail on a foreign key, with no field named. */
export const checkReferences: CollectionBeforeChangeHook = async ({
  collection: { flattenedFields, slug },
  data,
  originalDoc,
  req,
}): Promise<Data> => {
  if (dialectOf(req.payload.db) === 'mongodb') return data
  const { disabled, slugs } = optionsOf(req)
  const isPlaced = !disabled && (slug === slugs.reservations || slug === slugs.holds)
  const withIds = (doc: unknown) =>
    referencesIn(flattenedFields, doc)
      .filter(({ path }) => !(isPlaced && PLACED.test(path)))
      .map((each) => ({ ...each, id: toId(req.payload, each.collection, each.value) }))

  const stored = new Set(withIds(originalDoc).map(({ collection, id }) => `${collection} ${id}`))
  const added = withIds(data).filter(
    ({ collection, id }) => id !== undefined && !stored.has(`${collection} ${id}`),
  )
  for (const collection of new Set(added.map((each) => each.collection))) {
    const wanted = added.filter((each) => each.collection === collection)
    const where = { id: { in: wanted.map(({ id }) => id) } }
    const found = new Set(
      (await findRows(req, collection, { select: {}, trash: true, where })).map(({ id }) => id),
    )
    const missing = wanted.find(({ id }) => !found.has(id!))
    if (missing) throw notFound(missing.path, missing.name)
  }
  return data
}
