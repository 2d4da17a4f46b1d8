import type { CollectionSlug, PayloadRequest } from 'payload'

import { HOUR } from '../../engine/time/units.js'
import { stateOf } from '../../store/transactions/state.js'
import { transact } from '../../store/transactions/transact.js'

/** Deletes rows that expired a while ago, once an hour in each process. Nothing depends on it. */
export async function pruneExpired(req: PayloadRequest, collection: CollectionSlug): Promise<void> {
  const { db, logger } = req.payload
  const { prunedAt } = stateOf(db)
  const before = Date.now() - HOUR
  if ((prunedAt.get(collection) ?? -Infinity) > before) return
  prunedAt.set(collection, Date.now())

  const where = { expiresAt: { less_than: new Date(before).toISOString() } }
  await transact(req, (own) => db.deleteMany({ collection, req: own, where })).catch(
    (err: unknown) =>
      logger.warn({ err, msg: `Expired rows of "${collection}" could not be deleted.` }),
  )
}
