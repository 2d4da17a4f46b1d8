import type { PayloadRequest } from 'payload'

import type { Quote } from '../../engine/prices.js'
import type { Scope } from '../../store/transactions/Scope.js'
import type { MoneyRow } from '../ledger/rows.js'

import { SECOND } from '../../engine/time/units.js'
import { waitAWhile } from '../../events/inBackground.js'
import { runInTurn } from '../../events/runInTurn.js'
import { limitsOf } from '../ledger/rows.js'
import { isPaidOnline, keptOf, leftOf, refundOf } from '../ledger/sums.js'
import { addMoney, dropMoney } from '../ledger/writeMoney.js'
import { sendRefund } from './sendRefund.js'

/** How long the answer to a change waits for its refund to be sent. */
const WAIT = 3 * SECOND

/** Stores a refund, which is sent once that stands. To be called under the payment's lock. */
export async function planRefund(
  req: PayloadRequest,
  scope: Scope,
  { currency, id: payment, place, provider, reservation }: MoneyRow,
  fields: Pick<MoneyRow, 'amount' | 'cause'> & { id?: string },
): Promise<MoneyRow> {
  const refund = await addMoney(req, scope, {
    ...fields,
    currency,
    payment,
    place,
    provider,
    reservation,
    status: 'pending',
    type: 'refund',
  })
  scope.onCommit(() =>
    waitAWhile(
      WAIT,
      runInTurn(req.payload, refund.id, (own) => sendRefund(own, refund)),
    ),
  )
  return refund
}

/** What was paid online goes back: by its terms if the booker has cancelled, and else in full. */
export async function refundCancelled(
  req: PayloadRequest,
  scope: Scope,
  all: MoneyRow[],
  byBooker: boolean,
): Promise<void> {
  // What an earlier try has planned, and never sent, must not be added to.
  const stale = all.filter(({ attempts, cause }) => cause === 'cancellation' && !attempts)
  for (const { id } of stale) await dropMoney(req, scope, id)
  const rows = all.filter((row) => !stale.includes(row))
  for (const payment of rows.filter(isPaidOnline)) {
    const amount = refundOf(req, payment, rows, byBooker)
    if (amount > 0) await planRefund(req, scope, payment, { amount, cause: 'cancellation' })
  }
}

/** A booking has lost a class and goes on: what was paid online beyond its new total goes back. */
export async function refundExcess(
  req: PayloadRequest,
  scope: Scope,
  rows: MoneyRow[],
  quote?: Quote,
): Promise<void> {
  const payment = rows.find(isPaidOnline)
  if (!payment || !quote) return
  const excess = Math.min(keptOf(rows) - quote.total, leftOf(payment, rows))
  const amount = excess - (excess % limitsOf(req, payment.currency).step)
  if (amount > 0) await planRefund(req, scope, payment, { amount, cause: 'staff' })
}
