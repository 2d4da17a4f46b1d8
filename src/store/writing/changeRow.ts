import type { CollectionSlug, PayloadRequest } from 'payload'

import type { Id } from '../../engine/types.js'
import type { Scope } from '../transactions/Scope.js'

import { detach } from '../transactions/scopeOf.js'
import { updateRow } from './writeRows.js'

/** Sets fields of a row that was read under its lock, and puts them back if the scope is rolled back. */
export async function changeRow<Row extends { id: Id }>(
  req: PayloadRequest,
  scope: Scope,
  collection: CollectionSlug,
  row: Row,
  data: Partial<Row>,
): Promise<void> {
  await updateRow(req, collection, row.id, { ...data, updatedAt: new Date().toISOString() })
  scope.touched(collection).add(row.id)
  const before = Object.keys(data).map((name) => [name, Reflect.get(row, name) ?? null] as const)
  await scope.onRollback(() =>
    updateRow(detach(req), collection, row.id, Object.fromEntries(before)),
  )
}
