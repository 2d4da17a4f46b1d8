import type { BaseDatabaseAdapter, PayloadRequest } from 'payload'

export type MongoDoc = Record<string, unknown>

/** What the plugin uses of a Mongoose model, on which it may not depend. */
type Model = {
  collection: {
    deleteOne: (filter: MongoDoc) => Promise<unknown>
    findOne: (filter: MongoDoc, options: MongoDoc) => Promise<MongoDoc | null>
    insertOne: (doc: MongoDoc) => Promise<unknown>
    updateOne: (filter: MongoDoc, update: MongoDoc) => Promise<{ matchedCount: number }>
  }
  find: (filter: MongoDoc, projection: MongoDoc, options: MongoDoc) => Promise<MongoDoc[]>
  schema: { index: (fields: Record<string, 1>) => unknown }
}

type MongoAdapter = { collections: Record<string, Model>; sessions: Record<string, unknown> }

export const modelOf = (db: BaseDatabaseAdapter, slug: string): Model =>
  (db as unknown as MongoAdapter).collections[slug]!

export async function sessionOf({ payload, transactionID }: PayloadRequest): Promise<unknown> {
  const id = await transactionID
  return id ? (payload.db as unknown as MongoAdapter).sessions[id] : undefined
}
