import type { PayloadRequest } from 'payload'

import type { MoneyRow } from '../ledger/rows.js'
import type { ProviderRefund } from '../types.js'

import { HOUR } from '../../engine/time/units.js'
import { findMoney, iso, moneyLock, providerOf } from '../ledger/rows.js'
import { addMoney, changeMoney, withMoney } from '../ledger/writeMoney.js'

/** A refund only moves this way, so an answer that comes late cannot undo a newer one. */
const COURSE: MoneyRow['status'][] = ['pending', 'succeeded', 'failed']

/** Stores what the provider says of a payment's refunds, those made in its own dashboard too. */
export async function recordRefunds(
  caller: PayloadRequest,
  seen: MoneyRow,
  refunds: ProviderRefund[],
): Promise<void> {
  if (refunds.length === 0) return
  await withMoney(caller, moneyLock(seen), seen.id, async (req, scope, payment) => {
    for (const { amount, failure = null, id: providerId, reference, status } of refunds) {
      const rows = await findMoney(req, { payment: { equals: payment.id } })
      const row =
        rows.find((each) => providerId && each.providerId === providerId) ??
        rows.find((each) => each.id === reference && each.status === 'pending' && !each.providerId)
      const news = {
        failure,
        needsAttention: status === 'failed',
        providerId,
        status,
        ...(status === 'pending' && { dueAt: iso(Date.now() + HOUR) }),
      }
      if (row) {
        const step = COURSE.indexOf(status) - COURSE.indexOf(row.status)
        if (step > 0 || (step === 0 && status === 'pending'))
          await changeMoney(req, scope, row, news)
      } else if (providerId) {
        const { currency, place, provider, reservation } = payment
        await addMoney(req, scope, {
          ...news,
          amount,
          cause: 'provider',
          currency,
          payment: payment.id,
          place,
          provider,
          reservation,
          type: 'refund',
        })
      }
    }
  })
}

export async function syncRefunds(req: PayloadRequest, payment: MoneyRow): Promise<void> {
  await recordRefunds(
    req,
    payment,
    (await providerOf(req, payment)?.listRefunds(payment.charge!)) ?? [],
  )
}
