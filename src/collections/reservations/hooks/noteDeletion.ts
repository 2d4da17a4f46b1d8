import type { CollectionAfterDeleteHook } from 'payload'

import { toId } from '../../../store/ids.js'
import { scopeOf } from '../../../store/transactions/scopeOf.js'

/** Later writes in the same transaction may use the time that this one has freed. */
export const noteDeletion: CollectionAfterDeleteHook = async ({
  collection: { slug },
  id,
  req,
}) => {
  const scope = await scopeOf(req)
  scope?.noteDeletion(slug, toId(req.payload, slug, id) ?? id)
}
