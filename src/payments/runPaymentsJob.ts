import type { PayloadRequest } from 'payload'

import { DAY, HOUR } from '../engine/time/units.js'
import { storeMissing } from '../events/changes/storeEvents.js'
import { flushOutbox } from '../events/flushOutbox.js'
import { inParallel } from '../events/inParallel.js'
import { RETENTION } from '../events/pruneOutbox.js'
import { optionsOf } from '../options/optionsOf.js'
import { withoutValues } from '../store/database/withoutValues.js'
import { deleteRows, updateRow } from '../store/writing/writeRows.js'
import { reconcile } from './checkout/reconcile.js'
import { findMoney, iso } from './ledger/rows.js'
import { eventOf } from './ledger/writeMoney.js'
import { sendRefund } from './refunds/sendRefund.js'

const AT_ONCE = 4

async function forget(req: PayloadRequest): Promise<void> {
  // An unbooked payer's details stay for as long as their mail may be retried.
  const where = { settledAt: { less_than: iso(Date.now() - 2 * DAY) }, twinKey: { exists: true } }
  const data = { bookerKey: null, order: null, twinKey: null }
  for (const { id } of await findMoney(req, where))
    await updateRow(req, optionsOf(req).slugs.payments, id, data)
}

/** Settles what no webhook and no payer has, and what a stopped process has left. */
export async function runPaymentsJob(req: PayloadRequest): Promise<void> {
  const due = await findMoney(req, {
    dueAt: { less_than_equal: iso() },
    status: { equals: 'pending' },
  })
  await inParallel(due, AT_ONCE, (row) =>
    (row.type === 'refund' ? sendRefund(req, row) : reconcile(req, row)).catch((error: unknown) =>
      req.payload.logger.error({
        err: withoutValues(error),
        msg: `A ${row.type} could not be settled yet: ${row.id}`,
      }),
    ),
  )

  const settled = await findMoney(req, { settledAt: { greater_than: iso(Date.now() - 6 * HOUR) } })
  await storeMissing(
    req,
    settled.flatMap((row) => eventOf(row) ?? []),
  )
  await flushOutbox(req.payload)

  await forget(req)
  await deleteRows(req, optionsOf(req).slugs.payments, {
    settledAt: { less_than: iso(Date.now() - RETENTION) },
    status: { equals: 'expired' },
  })
}
