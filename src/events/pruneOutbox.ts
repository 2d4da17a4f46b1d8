import type { PayloadRequest, Where } from 'payload'

import { DAY } from '../engine/time/units.js'
import { optionsOf } from '../options/optionsOf.js'
import { deleteRows } from '../store/writing/writeRows.js'
import { consumersOf } from './flushOutbox.js'

export const RETENTION = 30 * DAY

/** Deletes old events and deliveries, except what a consumer has still to get. */
export async function pruneOutbox(req: PayloadRequest): Promise<void> {
  const { slugs } = optionsOf(req)
  const createdAt = { less_than: new Date(Date.now() - RETENTION).toISOString() }
  const consumers = consumersOf(req.payload).map(({ key }) => key)
  const or: Where[] = [{ state: { not_equals: 'pending' } }, { consumer: { not_in: consumers } }]

  await deleteRows(req, slugs.events, { createdAt, waiting: { equals: false } })
  await deleteRows(req, slugs.deliveries, { createdAt, or })
}
