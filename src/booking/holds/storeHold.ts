import type { PayloadRequest } from 'payload'

import { randomUUID } from 'node:crypto'

import type { Id } from '../../engine/types.js'
import type { HoldRow } from '../../store/rows.js'
import type { Scope } from '../../store/transactions/Scope.js'

import { DAY } from '../../engine/time/units.js'
import { optionsOf } from '../../options/optionsOf.js'
import { asTenant } from '../../store/schema/tenants.js'
import { detach } from '../../store/transactions/scopeOf.js'
import { deleteRows } from '../../store/writing/writeRows.js'
import { deleteHold } from './conversion.js'

/** A lapsed hold stays for a day, so that a late booking can still take its details from it. */
function sweep(req: PayloadRequest, resource: Id): Promise<void> {
  const before = new Date(Date.now() - DAY).toISOString()
  const { hasOutbox, slugs } = optionsOf(req)
  return deleteRows(req, slugs.holds, {
    ...(hasOutbox && { announced: { equals: true } }),
    expiresAt: { less_than: before },
    resource: { equals: resource },
  })
}

/** To be called under the locks of its checks. */
export async function storeHold(
  req: PayloadRequest,
  scope: Scope,
  { items, ...fields }: Omit<HoldRow, 'createdAt' | 'id' | 'updatedAt'>,
  tenants?: Id[],
): Promise<void> {
  const collection = optionsOf(req).slugs.holds
  const data = {
    ...fields,
    ...asTenant(req, collection, tenants),
    announced: false,
    items: items?.map((item) => ({ ...item, id: randomUUID() })),
  }
  const row = (await req.payload.db.create({ collection, data, req })) as HoldRow
  scope.noteWrite(collection, row)
  await scope.onRollback(() => deleteHold(detach(req), row))
  await sweep(req, fields.resource!)
}
