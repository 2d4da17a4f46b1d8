import type { PayloadRequest } from 'payload'

import type { Scope } from '../../store/transactions/Scope.js'
import type { MoneyRow } from '../ledger/rows.js'

import { HOUR, MINUTE } from '../../engine/time/units.js'
import { describeFailure } from '../../events/describeFailure.js'
import { optionsOf } from '../../options/optionsOf.js'
import { findReservation } from '../../store/bookings/findReservation.js'
import { findMoney, findOne, iso, moneyLock, providerOf } from '../ledger/rows.js'
import { leftOf } from '../ledger/sums.js'
import { changeMoney, dropMoney, withMoney } from '../ledger/writeMoney.js'
import { recordRefunds, syncRefunds } from './syncRefunds.js'

/** Longer than a provider's calls can take, so that two workers never send one refund at once. */
const LEASE = 2 * MINUTE
const ATTEMPTS_IN_SILENCE = 3

/** It is stored before its cancellation, which may have been lost in a crash, or taken back. */
async function isWithdrawn(
  req: PayloadRequest,
  { attempts, cause, reservation }: MoneyRow,
): Promise<boolean> {
  if (attempts || cause !== 'cancellation') return false
  const booking = await findReservation(req, reservation)
  return booking !== undefined && booking.status !== optionsOf(req).statusMachine.cancelStatus
}

async function claim(
  req: PayloadRequest,
  scope: Scope,
  refund: MoneyRow,
): Promise<MoneyRow | undefined> {
  if (refund.status !== 'pending' || Date.parse(refund.dueAt!) > Date.now()) return undefined
  if (await isWithdrawn(req, refund)) return void (await dropMoney(req, scope, refund.id))
  return changeMoney(req, scope, refund, {
    attempts: (refund.attempts ?? 0) + 1,
    dueAt: iso(Date.now() + LEASE),
  })
}

/** What is still to be sent. Until its first request it gives way to refunds made at the provider. */
async function unsent(
  req: PayloadRequest,
  scope: Scope,
  refund: MoneyRow,
  payment: MoneyRow,
): Promise<MoneyRow | undefined> {
  if (refund.status !== 'pending' || refund.providerId) return undefined
  const others = await findMoney(req, {
    id: { not_equals: refund.id },
    payment: { equals: payment.id },
  })
  const left = leftOf({ ...payment, status: 'succeeded' }, others)
  if (refund.amount <= left || refund.attempts! > 1) return refund
  return left > 0
    ? changeMoney(req, scope, refund, { amount: left })
    : void (await dropMoney(req, scope, refund.id))
}

async function send(req: PayloadRequest, claimed: MoneyRow): Promise<void> {
  const payment = (await findOne(req, claimed.payment!))!
  const provider = providerOf(req, payment)
  // An earlier attempt may have got through with no answer, and its key is only kept for a day.
  await syncRefunds(req, payment)
  const refund = await withMoney(req, moneyLock(claimed), claimed.id, (its, scope, row) =>
    unsent(its, scope, row, payment),
  )
  if (!refund) return
  const { amount, currency, id: reference } = refund
  const answer = (await provider?.refund({
    amount,
    attempt: claimed.attempts! - 1,
    charge: payment.charge!,
    currency,
    reference,
  })) ?? {
    amount,
    failure: `The provider "${payment.provider}" is no longer set up.`,
    status: 'failed',
  }
  await recordRefunds(req, payment, [{ ...answer, reference }])
}

/** Takes a pending refund one step on, if it is due. One with no clear answer is tried again. */
export async function sendRefund(caller: PayloadRequest, seen: MoneyRow): Promise<void> {
  const claimed = await withMoney(caller, moneyLock(seen), seen.id, claim)
  if (!claimed) return
  await send(caller, claimed).catch((error: unknown) =>
    withMoney(caller, moneyLock(seen), seen.id, async (req, scope, refund) => {
      if (refund.status !== 'pending') return
      const attempts = claimed.attempts!
      await changeMoney(req, scope, refund, {
        dueAt: iso(Date.now() + Math.min(MINUTE * 2 ** (attempts - 1), HOUR)),
        failure: describeFailure(error),
        needsAttention: attempts >= ATTEMPTS_IN_SILENCE,
      })
    }),
  )
}
