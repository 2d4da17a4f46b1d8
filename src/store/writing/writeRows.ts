import type { CollectionSlug, PayloadRequest, Where } from 'payload'

import type { Id } from '../../engine/types.js'

// For rows that the plugin keeps for itself: no access control, hooks or validation.

export async function insertRow(
  req: PayloadRequest,
  collection: CollectionSlug,
  data: object,
): Promise<void> {
  await req.payload.db.create({ collection, data: { ...data }, req, returning: false })
}

/** Sets the given fields, and leaves the others as they are. */
export async function updateRow(
  req: PayloadRequest,
  collection: CollectionSlug,
  id: Id,
  data: object,
): Promise<void> {
  await req.payload.db.updateOne({ collection, data: { ...data }, id, req, returning: false })
}

export function deleteRows(
  req: PayloadRequest,
  collection: CollectionSlug,
  where: Where,
): Promise<void> {
  return req.payload.db.deleteMany({ collection, req, where })
}
