import type { BaseDatabaseAdapter, PayloadRequest } from 'payload'

import type { Id } from '../../engine/types.js'

export type MongoDoc = Record<string, unknown>

/** What the plugin uses of a Mongoose model, on which it may not depend. */
type Model = {
  bulkWrite: (operations: MongoDoc[], options: MongoDoc) => Promise<unknown>
  collection: {
    aggregate: (stages: MongoDoc[], options: MongoDoc) => { toArray: () => Promise<MongoDoc[]> }
    deleteOne: (filter: MongoDoc, options: MongoDoc) => Promise<unknown>
    find: (filter: MongoDoc, options: MongoDoc) => { toArray: () => Promise<MongoDoc[]> }
    findOne: (filter: MongoDoc, options: MongoDoc) => Promise<MongoDoc | null>
    insertOne: (doc: MongoDoc) => Promise<unknown>
    updateOne: (filter: MongoDoc, update: MongoDoc) => Promise<{ matchedCount: number }>
  }
  estimatedDocumentCount: () => Promise<number>
  find: (filter: MongoDoc, projection: MongoDoc, options: MongoDoc) => Promise<MongoDoc[]>
  insertMany: (docs: MongoDoc[], options: MongoDoc) => Promise<unknown[]>
  init: () => Promise<unknown>
  schema: {
    index: (fields: Record<string, 1>) => unknown
    path: (name: '_id') => { cast: (value: unknown) => unknown }
    set: (option: 'read', value: 'primary') => unknown
  }
}

type MongoAdapter = {
  collections: Record<string, Model>
  sessions: Record<string, unknown>
  transactionOptions?: unknown
  url: false | string
  versions: Record<string, Model>
}

export const mongoAdapterOf = (db: BaseDatabaseAdapter): MongoAdapter =>
  db as unknown as MongoAdapter

export const modelOf = (db: BaseDatabaseAdapter, slug: string): Model =>
  mongoAdapterOf(db).collections[slug]!

export async function sessionOf({ payload, transactionID }: PayloadRequest): Promise<unknown> {
  const id = await transactionID
  return id ? mongoAdapterOf(payload.db).sessions[id] : undefined
}

/** Ids as the driver wants them. */
export const toMongoIds = (db: BaseDatabaseAdapter, slug: string, ids: unknown[]): unknown[] => {
  const type = modelOf(db, slug).schema.path('_id')
  return ids.map((id) => type.cast(id))
}

export const fromMongoId = (value: unknown): Id | undefined =>
  typeof value === 'number' ? value : (value as { toString: () => string } | null)?.toString()

/** Straight from the driver, since Mongoose and the adapter each take as long again. It is never a secondary's answer. */
export async function findDocs(
  req: PayloadRequest,
  slug: string,
  filter: MongoDoc,
  projection: MongoDoc,
): Promise<MongoDoc[]> {
  // The driver decodes a batch in one go.
  const options = {
    batchSize: 2000,
    projection,
    readPreference: 'primary',
    session: await sessionOf(req),
  }
  return modelOf(req.payload.db, slug).collection.find(filter, options).toArray()
}

/** `findDocs` for a pipeline whose documents are few and large. */
export async function aggregate(
  req: PayloadRequest,
  slug: string,
  stages: MongoDoc[],
): Promise<MongoDoc[]> {
  const options = { batchSize: 50, readPreference: 'primary', session: await sessionOf(req) }
  return modelOf(req.payload.db, slug).collection.aggregate(stages, options).toArray()
}
