import type { BaseDatabaseAdapter, PayloadRequest } from 'payload'

export type MongoDoc = Record<string, unknown>

/** What the plugin uses of a Mongoose model, on which it may not depend. */
type Model = {
  bulkWrite: (operations: MongoDoc[], options: MongoDoc) => Promise<unknown>
  collection: {
    deleteOne: (filter: MongoDoc) => Promise<unknown>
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
