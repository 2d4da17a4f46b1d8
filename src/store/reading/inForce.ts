import type { CollectionSlug, PayloadRequest, Where } from 'payload'

// A host may turn on Payload's trash or drafts for any of the collections.

export const hasTrash = ({ payload }: PayloadRequest, collection: CollectionSlug): boolean =>
  Boolean(payload.collections[collection]?.config.trash)

export const hasDrafts = ({ payload }: PayloadRequest, collection: CollectionSlug): boolean =>
  Boolean(payload.collections[collection]?.config.versions?.drafts)

export const notTrashed = (req: PayloadRequest, collection: CollectionSlug, where: Where): Where =>
  hasTrash(req, collection) ? { and: [where, { deletedAt: { exists: false } }] } : where

/** The collection's own rows are the published ones, but for those that are only drafts. */
export const published = (req: PayloadRequest, collection: CollectionSlug, where: Where): Where =>
  hasDrafts(req, collection) ? { and: [where, { _status: { not_equals: 'draft' } }] } : where
