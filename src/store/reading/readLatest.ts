import type { CollectionSlug, PayloadRequest } from 'payload'

import type { Id } from '../../engine/types.js'

import { dialectOf } from '../database/dialect.js'
import { detach, scopeOf } from '../transactions/scopeOf.js'

/**
 * Reads all that is committed by now, with the request's own changes. A MongoDB transaction sees
 * only what was there at its first read, so there the committed rows are read from outside it.
 */
export async function readLatest<Row extends { id: Id }>(
  req: PayloadRequest,
  collection: CollectionSlug,
  read: (req: PayloadRequest) => Promise<Row[]>,
): Promise<Row[]> {
  const scope = dialectOf(req.payload.db) === 'mongodb' ? await scopeOf(req) : undefined
  if (!scope?.transactionID) return read(req)

  const committed = await read(detach(req))
  const own = scope.touched(collection)
  if (own.size === 0) return committed
  const uncommitted = await read(req)
  return [
    ...committed.filter(({ id }) => !own.has(id)),
    ...uncommitted.filter(({ id }) => own.has(id)),
  ]
}
