import type { CollectionSlug, PayloadRequest, Where } from 'payload'

import type { Id } from '../../engine/types.js'

import { findRows } from './findRows.js'
import { readLatest } from './readLatest.js'

/** `findRows` for a decision that is made under a lock. */
export const findLatest = <Row extends { id: Id }>(
  req: PayloadRequest,
  collection: CollectionSlug,
  where: Where,
  { trash = false } = {},
): Promise<Row[]> =>
  readLatest(req, collection, (source) => findRows<Row>(source, collection, { trash, where }))
