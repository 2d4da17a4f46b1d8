import type { CollectionSlug, PayloadRequest, Where } from 'payload'

import type { Id } from '../../engine/types.js'
import type { Selection } from '../database/selectRows.js'

import { dialectOf } from '../database/dialect.js'
import { selectRows } from '../database/selectRows.js'
import { findRows } from './findRows.js'
import { notTrashed, published } from './inForce.js'

export const fieldsNamed = (...names: string[]): Record<string, true> =>
  Object.fromEntries(names.map((name) => [name, true]))

/** `findRows` for what every request reads: the catalogue, schedules and blocks, as published. */
export async function findSettings<Row extends { id: Id }>(
  req: PayloadRequest,
  collection: CollectionSlug,
  { select, where: given }: { select: Selection; where: Where },
): Promise<Row[]> {
  const where = published(req, collection, given)
  return dialectOf(req.payload.db) === 'mongodb'
    ? findRows<Row>(req, collection, { select, where })
    : ((await selectRows(req, collection, {
        select,
        where: notTrashed(req, collection, where),
      })) as Row[])
}
