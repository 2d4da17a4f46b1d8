import type { BaseDatabaseAdapter } from 'payload'

import type { Options } from '../../options/types.js'

import { mongoAdapterOf } from '../database/mongo.js'

/**
 * Mongoose creates collections and indexes in the background after connecting, and a transaction
 * that writes to one meanwhile fails. An empty collection is ready in moments, so that is awaited.
 */
async function awaitNewCollections(db: BaseDatabaseAdapter): Promise<void> {
  const { collections, transactionOptions, versions } = mongoAdapterOf(db)
  if (!transactionOptions) return
  await Promise.allSettled(
    [...Object.values(collections), ...Object.values(versions)].map(
      async (model) => (await model.estimatedDocumentCount()) > 0 || model.init(),
    ),
  )
}

export function prepareModels(db: BaseDatabaseAdapter, { slugs }: Options): void {
  const connect = db.connect?.bind(db)
  db.connect = async (args) => {
    const { collections, url } = mongoAdapterOf(db)
    // A secondary may lag, whatever read preference the host has for its own collections.
    for (const slug of Object.values(slugs)) {
      if (slug !== slugs.media) collections[slug]?.schema.set('read', 'primary')
    }
    await connect?.(args)
    if (url !== false) await awaitNewCollections(db)
  }
}
