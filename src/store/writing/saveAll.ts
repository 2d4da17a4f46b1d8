import type { CollectionSlug, PayloadRequest } from 'payload'

import type { Save } from '../database/aroundWrites.js'

import { dialectOf } from '../database/dialect.js'
import { saveInMongo } from './saveInMongo.js'
import { saveInSql } from './saveInSql.js'

/**
 * Carries out the adapter's writes of some documents, so that a crash leaves all or none of them
 * even with no transaction. The adapter still turns each into rows and back, and is only handed a
 * stand-in to send them through. Code that has bound its methods makes it write them one by one.
 */
export async function saveAll<Row>(
  req: PayloadRequest,
  slug: CollectionSlug,
  saves: Save<Row>[],
): Promise<Row[]> {
  if (dialectOf(req.payload.db) !== 'mongodb') return saveInSql(req, slug, saves)
  return saves.length === 1 ? [await saves[0]!()] : saveInMongo(req, slug, saves)
}
