import { z } from 'zod'

import type { Session } from '../../booking/Session.js'
import type { Payment } from './deskOperations.js'

import { id, optional, parse, text } from '../../booking/input/schemas.js'
import { conflict, invalid } from '../../booking/Refusal.js'
import { requireStaff } from '../../booking/Session.js'
import { sumOf } from '../../engine/money.js'
import { lock } from '../../store/locks/lock.js'
import { say } from '../../translations/translate.js'
import { DESK, findMoney, findOne, limitsOf, moneyLock } from '../ledger/rows.js'
import { isPaid, keptOf, leftOf, moneyOf } from '../ledger/sums.js'
import { addMoney, changeMoney } from '../ledger/writeMoney.js'
import { planRefund } from '../refunds/planRefund.js'
import { amountSchema, claimBooking, claimPayment, tooMuch, toPayment } from './deskOperations.js'

export const refundSchema = z.object({
  amount: optional(amountSchema),
  /** In place of `reservationId`, for a payment that has no booking. */
  paymentId: optional(text.trim().max(100, 'is too long')),
  /** As the caller last saw it. If someone else has refunded since, the answer is 409. */
  refundedSoFar: optional(z.union([z.number(), text]).transform(Number)),
  reservationId: optional(id),
})

export type RefundInput = z.input<typeof refundSchema>

/** Gives back the amount, or all that is left: of what was paid online, or else of what the desk has taken. */
export async function refund(session: Session, input: unknown): Promise<Payment> {
  requireStaff(session)
  const { amount: given, paymentId, refundedSoFar, reservationId } = parse(refundSchema, input)
  if (reservationId === undefined && !paymentId)
    throw invalid('reservationId', '"reservationId" is required.')
  const named =
    reservationId === undefined ? await claimPayment(session, paymentId!, 'paymentId') : undefined
  const owner = reservationId ?? named?.reservation
  const reservation = owner ? (await claimBooking(session, owner, 'update')).id : undefined

  const planned = await session.write(async (req, scope) => {
    await lock(req, scope, [moneyLock({ ...named, reservation })])
    const rows =
      reservation === undefined
        ? await findMoney(req, {
            or: [{ id: { equals: paymentId } }, { payment: { equals: paymentId } }],
          })
        : await moneyOf(req, reservation)
    if (refundedSoFar !== undefined && refundedSoFar !== sumOf(rows.filter(isPaid)) - keptOf(rows))
      throw conflict('refundedSoFar', say(req, 'paymentErrorMeanwhile'), 'refunded_meanwhile')

    const atDesk = keptOf(rows.filter(({ provider }) => provider === DESK))
    const sources = rows
      .filter(isPaid)
      .map((payment) => ({
        left: payment.provider === DESK ? atDesk : leftOf(payment, rows),
        payment,
      }))
      .filter(({ left }) => left > 0)
    if (!sources[0]) throw conflict('amount', say(req, 'paymentErrorNothing'), 'nothing_to_refund')
    const source = sources.find(({ left }) => left >= (given ?? 0))
    if (!source)
      throw tooMuch(req, Math.max(...sources.map(({ left }) => left)), sources[0].payment.currency)

    const { currency, id: payment, place, provider } = source.payment
    const fields = { amount: given ?? source.left, cause: 'staff' } as const
    if (provider === DESK)
      return toPayment(
        await addMoney(req, scope, {
          ...fields,
          currency,
          place,
          provider,
          reservation,
          status: 'succeeded',
          type: 'refund',
        }),
      )
    const { step } = limitsOf(req, currency)
    if (fields.amount % step !== 0)
      throw invalid('amount', `"amount" must be a multiple of ${step} in ${currency}.`)
    for (const failed of rows.filter(
      (row) => row.payment === payment && row.status === 'failed' && row.needsAttention,
    ))
      await changeMoney(req, scope, failed, { needsAttention: false })
    return toPayment(await planRefund(req, scope, source.payment, fields))
  })
  // By now it has usually been sent.
  const sent = planned && (await findOne(session.req, planned.id))
  return sent ? toPayment(sent) : planned
}
