import type { CollectionSlug, PayloadRequest, SelectType } from 'payload'

import type { Id } from '../../engine/types.js'

import { giveWay } from '../../pacing/pace.js'
import { batchesOf } from '../../store/reading/batchesOf.js'
import { PAGE_SIZE } from '../../store/reading/findInPages.js'
import { findVisible } from '../../store/reading/findVisible.js'

/** Those of the documents that the user may read, a page at a time. */
export async function findByIds<Doc = Record<string, unknown>>(
  req: PayloadRequest,
  collection: CollectionSlug,
  ids: Id[],
  select: SelectType,
  overrideAccess = false,
): Promise<Map<Id, { id: Id } & Doc>> {
  const docs = new Map<Id, { id: Id } & Doc>()
  for (const batch of batchesOf([...new Set(ids)], PAGE_SIZE)) {
    await giveWay()
    const where = { id: { in: batch } }
    for (const doc of await findVisible<Doc>(req, collection, { overrideAccess, select, where })) {
      docs.set(doc.id, doc)
    }
  }
  return docs
}
