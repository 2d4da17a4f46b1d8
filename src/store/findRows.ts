import type { CollectionSlug, PayloadRequest, SelectType, Where } from 'payload'

import type { Id } from '../engine/types.js'

type Query = { limit?: number; select?: SelectType; sort?: string[]; where: Where }

/** Stored rows as they are: no access control, hooks, joins, population or page count. */
export async function findRows<Row extends { id: Id }>(
  req: PayloadRequest,
  collection: CollectionSlug,
  { limit = 0, ...query }: Query,
): Promise<Row[]> {
  const { docs } = await req.payload.db.find<Row>({
    ...query,
    collection,
    joins: false,
    limit,
    pagination: false,
    req,
  })
  return docs
}
