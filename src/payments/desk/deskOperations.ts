import type { PayloadRequest } from 'payload'

import { z } from 'zod'

import type { Session } from '../../booking/Session.js'
import type { Balance } from '../../engine/prices.js'
import type { Id } from '../../engine/types.js'
import type { ReservationRow } from '../../store/rows.js'
import type { MoneyRow } from '../ledger/rows.js'

import { mayAccess } from '../../access/mayAccess.js'
import { expected, id, optional, parse, text } from '../../booking/input/schemas.js'
import { conflict, forbidden, invalid, notFound } from '../../booking/Refusal.js'
import { authorize } from '../../booking/reservations/authorize.js'
import { requireStaff } from '../../booking/Session.js'
import { placeOf } from '../../events/changes/toEvent.js'
import { optionsOf } from '../../options/optionsOf.js'
import { loadResource } from '../../store/catalog/loadResource.js'
import { lock } from '../../store/locks/lock.js'
import { Format } from '../../translations/format.js'
import { say } from '../../translations/translate.js'
import { DESK, findOne, moneyLock } from '../ledger/rows.js'
import { moneyOf, toBalance } from '../ledger/sums.js'
import { addMoney, changeMoney } from '../ledger/writeMoney.js'

/** A payment or a refund. */
export type Payment = Pick<
  MoneyRow,
  'amount' | 'createdAt' | 'currency' | 'id' | 'provider' | 'status' | 'type'
> & {
  failure: null | string
  reservation: Id | null
}

export type Ledger = { balance?: Balance; payments: Payment[] }

export const toPayment = ({
  amount,
  createdAt,
  currency,
  failure = null,
  id: own,
  provider,
  reservation = null,
  status,
  type,
}: MoneyRow): Payment => ({
  id: own,
  type,
  status,
  amount,
  currency,
  provider,
  reservation,
  failure,
  createdAt,
})

export const amountSchema = z
  .union([z.number(), text], { error: expected('a number') })
  .transform(Number)
  .pipe(
    z
      .int('must be a whole number of minor units, such as 1250 for 12.50')
      .min(1, 'must be 1 or more')
      .max(1e12, 'is too large'),
  )

export async function claimBooking(
  session: Session,
  given: unknown,
  operation: 'read' | 'update',
): Promise<ReservationRow> {
  const { overrideAccess, req } = session
  const { row } = await authorize(session, req, { field: 'reservationId', id: given })
  if (
    !overrideAccess &&
    !(await mayAccess(req, operation, optionsOf(req).slugs.reservations, row.id))
  )
    throw forbidden('reservationId', 'You may not change this reservation.')
  return row
}

export async function claimPayment(
  { overrideAccess, req }: Session,
  given: string,
  field: string,
): Promise<MoneyRow> {
  const row = await findOne(req, given)
  if (
    row &&
    (overrideAccess || (await mayAccess(req, 'read', optionsOf(req).slugs.payments, given)))
  )
    return row
  throw notFound(field, 'payment')
}

export const tooMuch = (req: PayloadRequest, most: number, currency: string): Error =>
  invalid(
    'amount',
    say(req, 'paymentErrorTooMuch', { most: new Format(req.i18n.language).money(most, currency) }),
    'amount_too_large',
  )

export const ledgerSchema = z.object({ reservationId: id })

/** A booking's balance, with each payment and refund. */
export async function readLedger(session: Session, input: unknown): Promise<Ledger> {
  requireStaff(session)
  const booking = await claimBooking(session, parse(ledgerSchema, input).reservationId, 'read')
  const rows = await moneyOf(session.req, booking.id)
  return { balance: toBalance(session.req, booking, rows), payments: rows.map(toPayment) }
}

export const recordSchema = ledgerSchema.extend({ amount: optional(amountSchema) })

export type RecordPaymentInput = z.input<typeof recordSchema>

/** Notes money that was taken at the desk: all that is due, or no more than that. */
export async function recordPayment(session: Session, input: unknown): Promise<Payment> {
  requireStaff(session)
  const { amount: given, reservationId } = parse(recordSchema, input)
  const booking = await claimBooking(session, reservationId, 'update')
  return session.write(async (req, scope) => {
    await lock(req, scope, [moneyLock({ reservation: booking.id })])
    const balance = toBalance(req, booking, await moneyOf(req, booking.id))
    const currency =
      balance?.currency ??
      (await loadResource(req, booking.resource!))?.currency ??
      optionsOf(req).currency!
    const amount = given ?? balance?.due ?? 0
    if (amount <= 0) throw conflict('amount', say(req, 'paymentErrorNothing'), 'nothing_due')
    // With no price there is nothing to measure it by, and a cancelled booking may owe a fee.
    const isMeasured =
      booking.quote?.lines?.length && booking.status !== optionsOf(req).statusMachine.cancelStatus
    if (isMeasured && amount > balance!.due) throw tooMuch(req, Math.max(balance!.due, 0), currency)
    const fields = {
      amount,
      currency,
      place: placeOf(booking),
      provider: DESK,
      reservation: booking.id,
    }
    return toPayment(
      await addMoney(req, scope, { ...fields, status: 'succeeded', type: 'payment' }),
    )
  })
}

export const dismissSchema = z.object({ id: text.trim().max(100, 'is too long') })

/** Takes a failed refund or a dispute off the calendar. */
export async function dismissProblem(session: Session, input: unknown): Promise<Payment> {
  requireStaff(session)
  const row = await claimPayment(session, parse(dismissSchema, input).id, 'id')
  return session.write(async (req, scope) => {
    await lock(req, scope, [moneyLock(row)])
    return toPayment(await changeMoney(req, scope, row, { needsAttention: false }))
  })
}
