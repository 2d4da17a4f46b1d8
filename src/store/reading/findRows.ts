import type { CollectionSlug, PayloadRequest, SelectType, Where } from 'payload'

import type { Id } from '../../engine/types.js'

import { onPrimary } from '../postgres/replicas.js'
import { notTrashed } from './inForce.js'

type Query = {
  limit?: number
  select?: SelectType
  sort?: string[]
  /** Includes what is in the trash. */
  trash?: boolean
  where: Where
}

/** Stored rows as they are: no access control, hooks, joins, population, page count or replica. */
export async function findRows<Row extends { id: Id }>(
  caller: PayloadRequest,
  collection: CollectionSlug,
  { limit = 0, trash, where, ...query }: Query,
): Promise<Row[]> {
  const { docs } = await onPrimary(caller, (req) =>
    caller.payload.db.find<Row>({
      ...query,
      collection,
      joins: false,
      limit,
      pagination: false,
      req,
      where: trash ? where : notTrashed(caller, collection, where),
    }),
  )
  return docs
}
