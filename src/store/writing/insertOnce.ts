import type { CollectionSlug, PayloadRequest } from 'payload'

import { findRows } from '../reading/findRows.js'
import { insertRow } from './writeRows.js'

/** Stores a row unless its id is taken. Not for use in a transaction, which a clash would end. */
export async function insertOnce(
  req: PayloadRequest,
  collection: CollectionSlug,
  data: { id: string } & Record<string, unknown>,
): Promise<void> {
  try {
    await insertRow(req, collection, data)
  } catch (error) {
    const where = { id: { equals: data.id } }
    if ((await findRows(req, collection, { select: {}, where })).length === 0) throw error
  }
}
