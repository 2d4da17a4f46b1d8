import type { CollectionSlug, PayloadRequest } from 'payload'

import type { Id } from '../engine/types.js'

import { findRows } from '../store/reading/findRows.js'

/** Asks a collection's access rule about one document, before work that reads around it. */
export async function mayAccess(
  req: PayloadRequest,
  operation: 'read' | 'update',
  collection: CollectionSlug,
  id: Id,
  { trash = false } = {},
): Promise<boolean> {
  const rule = await req.payload.collections[collection]!.config.access[operation]({ id, req })
  if (typeof rule !== 'object') return rule
  const where = { and: [{ id: { equals: id } }, rule] }
  return (await findRows(req, collection, { limit: 1, select: {}, trash, where })).length > 0
}
