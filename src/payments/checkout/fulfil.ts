import type { PayloadRequest } from 'payload'

import { APIError, createLocalReq } from 'payload'

import type { Guard } from '../../booking/checks/Guard.js'
import type { ReservationRow } from '../../store/rows.js'
import type { Scope } from '../../store/transactions/Scope.js'
import type { MoneyRow, Order } from '../ledger/rows.js'
import type { ProviderCheckout } from '../types.js'

import { isRefusal } from '../../booking/Refusal.js'
import { createFrom } from '../../booking/reservations/Attempt.js'
import { openSession } from '../../booking/Session.js'
import { HOUR } from '../../engine/time/units.js'
import { describeFailure } from '../../events/describeFailure.js'
import { optionsOf } from '../../options/optionsOf.js'
import { findReservation } from '../../store/bookings/findReservation.js'
import { lock } from '../../store/locks/lock.js'
import { findLatest } from '../../store/reading/findLatest.js'
import { checkoutLock, findOne, findTwins, moneyLock } from '../ledger/rows.js'
import { changeMoney, withMoney } from '../ledger/writeMoney.js'
import { planRefund, refundCancelled } from '../refunds/planRefund.js'
import { freeSlot, holdKeyOf, holdOf } from './checkoutHold.js'

type Paid = Extract<ProviderCheckout, { status: 'paid' }>

const unbookable = (message: string): Error => new APIError(message, 409, undefined, true)

async function findBooking(req: PayloadRequest, id: string): Promise<ReservationRow | undefined> {
  const where = { holdKey: { equals: holdKeyOf(id) } }
  return (
    await findLatest<ReservationRow>(req, optionsOf(req).slugs.reservations, where, { trash: true })
  )[0]
}

/** Whether the same person has paid for the same booking while this checkout was open. */
async function hasTwin(req: PayloadRequest, payment: MoneyRow): Promise<boolean> {
  for (const { id, reservation } of await findTwins(req, payment)) {
    const booking =
      reservation &&
      !payment.order?.earlier?.includes(id) &&
      (await findReservation(req, reservation))
    if (booking && booking.status !== optionsOf(req).statusMachine.cancelStatus) return true
  }
  return false
}

async function userOf(req: PayloadRequest, { user }: Order): Promise<PayloadRequest['user']> {
  if (!user) return null
  const doc = await req.payload.findByID({ ...user, depth: 0, disableErrors: true, req })
  if (!doc) throw unbookable('The account has gone.')
  return { ...doc, collection: user.collection }
}

async function book(req: PayloadRequest, payment: MoneyRow, paid: Paid): Promise<void> {
  const { order } = payment
  if (!order) throw unbookable('The checkout had ended.')
  if (paid.amount !== payment.amount || paid.currency !== payment.currency)
    throw unbookable('Another amount was paid.')
  if (await hasTwin(req, payment)) throw unbookable('It was paid twice.')
  // Its class can be moved until the booking has the locks.
  const guard: Guard = {
    async check(locked) {
      const { failure } = (await findOne(locked, payment.id))!
      if (failure) throw unbookable(failure)
    },
    locks: [],
  }
  const intent = {
    actor: order.actor,
    guards: [guard],
    hold: await holdOf(req, payment.id),
    paidFor: order.quote,
  }
  await createFrom(
    req,
    { data: order.data, intent, user: await userOf(req, order) },
    order.overrideAccess,
  )
}

/** Says whether the payment has a booking. Without transactions, a crash can have left one unlinked. */
async function link(
  req: PayloadRequest,
  scope: Scope,
  payment: MoneyRow,
  { charge }: Paid,
): Promise<boolean> {
  const booking = await findBooking(req, payment.id)
  if (!booking) return false
  await lock(req, scope, [moneyLock({ reservation: booking.id })])
  const data = {
    charge,
    order: null,
    reservation: booking.id,
    status: 'succeeded',
    url: null,
  } as const
  const { status } = (await findBooking(req, payment.id))!
  if (status === optionsOf(req).statusMachine.cancelStatus)
    await refundCancelled(req, scope, [{ ...payment, ...data }], false)
  await freeSlot(req, scope, payment, { isBooked: true })
  await changeMoney(req, scope, payment, data)
  return true
}

/** A refusal will stand. Anything else, such as a hook that fails, is tried again for an hour. */
function isFinal(error: unknown, { order }: MoneyRow): boolean {
  const status = isRefusal(error)
    ? error.refusal.status
    : error instanceof APIError
      ? error.status
      : 500
  return status < 500 || !order || Date.now() > Date.parse(order.checkout.expiresAt) + HOUR
}

/** Gives a paid checkout its one booking or, where that cannot be, its one refund. */
export async function fulfil(
  { payload }: PayloadRequest,
  seen: MoneyRow,
  paid: Paid,
): Promise<void> {
  // Whoever has brought the news, the booking is the payer's.
  const session = await openSession({ req: await createLocalReq({}, payload) })
  try {
    await session.write(
      async (req, scope) => {
        await lock(req, scope, [checkoutLock(seen)])
        const payment = await findOne(req, seen.id)
        if (!payment || payment.status === 'succeeded' || (await link(req, scope, payment, paid)))
          return
        if (payment.charge) throw unbookable('Its refund has been planned.')
        await book(req, payment, paid)
        await link(req, scope, payment, paid)
      },
      () => Promise.resolve([seen.place.resource!]),
    )
  } catch (error) {
    if (!isFinal(error, seen)) throw error
    await withMoney(session.req, checkoutLock(seen), seen.id, async (req, scope, payment) => {
      if (payment.status === 'succeeded' || (await link(req, scope, payment, paid))) return
      // In this order, a crash without transactions leaves it pending, and never bookable again.
      const { amount, charge, currency } = paid
      const failure = isRefusal(error) ? error.refusal.message : describeFailure(error)
      const charged = await changeMoney(req, scope, payment, {
        amount,
        charge,
        currency,
        failure,
        url: null,
      })
      const id = payment.id.replace('payment', 'refund')
      if (!(await findOne(req, id)))
        await planRefund(req, scope, charged, { amount, cause: 'unbooked', id })
      await freeSlot(req, scope, payment)
      await changeMoney(req, scope, charged, { status: 'succeeded' })
    })
  }
}
