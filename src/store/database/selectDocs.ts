import type { CollectionSlug, FlattenedField, PayloadRequest, Where } from 'payload'

import type { SettingsQuery, ValuesOf } from '../reading/SettingsQuery.js'
import type { MongoDoc } from './mongo.js'

import { perSelection } from '../reading/SettingsQuery.js'
import { findDocs, fromMongoId, sessionOf, toMongoIds } from './mongo.js'

type Found = Map<string, Promise<MongoDoc[]>>

function toValue(field: FlattenedField, value: unknown): unknown {
  if (value === null || value === undefined) return value
  if (field.type === 'date') return new Date(value as Date).toISOString()
  if (field.type === 'relationship')
    return Array.isArray(value) ? value.map(fromMongoId) : fromMongoId(value)
  return field.type === 'array'
    ? (value as MongoDoc[]).map((row) => toDoc(field.flattenedFields, row))
    : value
}

function toDoc(fields: FlattenedField[], stored: MongoDoc, doc: MongoDoc = {}): MongoDoc {
  for (const field of fields) doc[field.name] = toValue(field, stored[field.name])
  return doc
}

const fieldsOf = ({ payload }: PayloadRequest, slug: CollectionSlug): FlattenedField[] =>
  payload.collections[slug]!.config.flattenedFields

async function toFilter(
  req: PayloadRequest,
  slug: CollectionSlug,
  where: Where,
  found: Found,
): Promise<MongoDoc> {
  const filter: MongoDoc = {}
  for (const [name, condition] of Object.entries(where)) {
    if (Array.isArray(condition)) {
      filter[`$${name}`] = await Promise.all(
        condition.map((each) => toFilter(req, slug, each, found)),
      )
      continue
    }
    const [operator, operand] = Object.entries(condition)[0] as [string, unknown]
    const key = name === 'id' ? '_id' : name
    if (operator === 'in') {
      const { field, of } = operand as ValuesOf
      const ids = Array.isArray(operand)
        ? operand
        : (await found.get(of)!).flatMap((doc) => doc[field] ?? [])
      const { relationTo = slug } = (fieldsOf(req, slug).find((each) => each.name === name) ??
        {}) as { relationTo?: string }
      filter[key] = { $in: toMongoIds(req.payload.db, relationTo, ids) }
    } else if (operator === 'exists') filter[key] = { [operand ? '$nin' : '$in']: [null, ''] }
    else if (operator.endsWith('_than'))
      filter[key] = { [operator === 'less_than' ? '$lt' : '$gt']: new Date(operand as string) }
    else filter[key] = { [operator === 'equals' ? '$eq' : '$ne']: operand }
  }
  return filter
}

const shapeOf = perSelection((fields) => ({
  fields,
  projection: Object.fromEntries(
    ['_id', ...fields.map(({ name }) => name)].map((name) => [name, 1]),
  ),
}))

/** `selectRows` for MongoDB. A query is sent as soon as those that it needs are answered. */
export async function selectDocs(
  req: PayloadRequest,
  queries: [string, SettingsQuery][],
): Promise<MongoDoc[][]> {
  const found: Found = new Map()
  async function find({ collection, select, where }: SettingsQuery): Promise<MongoDoc[]> {
    const { fields, projection } = shapeOf({ fields: fieldsOf(req, collection) }, select)
    const docs = await findDocs(
      req,
      collection,
      await toFilter(req, collection, where, found),
      projection,
    )
    return docs.map((doc) => toDoc(fields, doc, { id: fromMongoId(doc._id) }))
  }
  // Parallel queries can break a transaction.
  const isInTurn = Boolean(await sessionOf(req))
  for (const [name, query] of queries) {
    found.set(name, find(query))
    if (isInTurn) await found.get(name)
  }
  return Promise.all(found.values())
}
