import type { PayloadRequest } from 'payload'

import { randomUUID } from 'node:crypto'

import type { OutboxEvent } from '../../events/types.js'
import type { Scope } from '../../store/transactions/Scope.js'
import type { MoneyRow } from './rows.js'

import { storeEvent } from '../../events/changes/storeEvents.js'
import { optionsOf } from '../../options/optionsOf.js'
import { loadResource } from '../../store/catalog/loadResource.js'
import { lock } from '../../store/locks/lock.js'
import { asTenant, tenantsSlugOf } from '../../store/schema/tenants.js'
import { detach } from '../../store/transactions/scopeOf.js'
import { transact } from '../../store/transactions/transact.js'
import { changeRow } from '../../store/writing/changeRow.js'
import { deleteRows } from '../../store/writing/writeRows.js'
import { findOne, iso } from './rows.js'

/** One status makes one event, however often this is stored. */
export function eventOf(row: MoneyRow): OutboxEvent | undefined {
  const { amount, createdAt, currency, id, place, provider, reservation = null, status, type } = row
  if (status !== 'failed' && status !== 'succeeded') return undefined
  const done = type === 'refund' ? 'payment.refunded' : 'payment.succeeded'
  return {
    booking: { ...place, createdAt, id, status },
    id: `${id}-${status}`,
    occurredAt: row.settledAt!,
    payment: { amount, currency, provider, reservation, type },
    revision: Number(status === 'failed'),
    topics: [status === 'failed' ? 'payment.failed' : done],
  }
}

async function announce(req: PayloadRequest, scope: Scope, row: MoneyRow): Promise<void> {
  const event = eventOf(row)
  if (event) await storeEvent(req, scope, event)
}

export async function dropMoney(
  req: PayloadRequest,
  scope: Scope | undefined,
  id: string,
): Promise<void> {
  const collection = optionsOf(req).slugs.payments
  await deleteRows(req, collection, { id: { equals: id } })
  scope?.noteDeletion(collection, id)
}

export async function addMoney(
  req: PayloadRequest,
  scope: Scope,
  fields: Omit<MoneyRow, 'createdAt' | 'id'> & { id?: string },
): Promise<MoneyRow> {
  const collection = optionsOf(req).slugs.payments
  const resource = tenantsSlugOf(req) ? await loadResource(req, fields.place.resource!) : undefined
  const data = {
    id: `${fields.type}-${randomUUID()}`,
    ...(fields.status === 'pending' ? { dueAt: iso() } : { settledAt: iso() }),
    ...fields,
    ...asTenant(req, collection, resource?.tenants),
  }
  await scope.confirmLocks()
  const row = (await req.payload.db.create({ collection, data, req })) as MoneyRow
  scope.noteWrite(collection, row)
  await scope.onRollback(() => dropMoney(detach(req), undefined, row.id))
  await announce(req, scope, row)
  return row
}

/** To be called under the row's lock, with the row as it was read there. */
export async function changeMoney(
  req: PayloadRequest,
  scope: Scope,
  row: MoneyRow,
  changes: Partial<MoneyRow>,
): Promise<MoneyRow> {
  const collection = optionsOf(req).slugs.payments
  const isNews = (changes.status ?? row.status) !== row.status
  const data = { ...changes, ...(isNews && { dueAt: null, settledAt: iso() }) }
  await scope.confirmLocks()
  await changeRow(req, scope, collection, row, data)
  if (isNews) await announce(req, scope, { ...row, ...data })
  return { ...row, ...data }
}

/** Does the work on the row as it is under the lock, in a scope of its own, unless it has gone. */
export const withMoney = <T>(
  caller: PayloadRequest,
  key: string,
  id: string,
  work: (req: PayloadRequest, scope: Scope, row: MoneyRow) => Promise<T>,
): Promise<T | undefined> =>
  transact(caller, async (req, scope) => {
    await lock(req, scope, [key])
    const row = await findOne(req, id)
    return row && work(req, scope, row)
  })
