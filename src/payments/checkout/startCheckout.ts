import type { PayloadRequest } from 'payload'

import { randomUUID } from 'node:crypto'

import type { OfferSource } from '../../booking/reservations/Attempt.js'
import type { Session } from '../../booking/Session.js'
import type { Checkout } from '../../sdk/checkoutTypes.js'
import type { MoneyRow } from '../ledger/rows.js'
import type { Plan } from './holdForCheckout.js'

import { conflict, Refusal } from '../../booking/Refusal.js'
import { callerKeyOf } from '../../booking/requests/callerKeyOf.js'
import { attemptBooking } from '../../booking/reservations/book.js'
import { MINUTE, SECOND } from '../../engine/time/units.js'
import { optionsOf } from '../../options/optionsOf.js'
import { withoutValues } from '../../store/database/withoutValues.js'
import { lock } from '../../store/locks/lock.js'
import { say } from '../../translations/translate.js'
import { checkoutLock, findOne, iso } from '../ledger/rows.js'
import { changeMoney, dropMoney, withMoney } from '../ledger/writeMoney.js'
import { freeSlot } from './checkoutHold.js'
import { holdForCheckout } from './holdForCheckout.js'
import { keyFor, tokenOf } from './keys.js'

/** Stripe's shortest is 30 minutes, counted from when the request reaches it. */
const LIFETIME = 32 * MINUTE
/** For news of a payment in the last second to arrive. */
const GRACE = MINUTE

/** Asking again gives the same checkout. */
export function createAtProvider(
  req: PayloadRequest,
  { id, order }: MoneyRow,
): Promise<{ id: string; url: string }> {
  const { provider, returnUrl } = optionsOf(req).payments!
  const address = Object.assign(new URL(returnUrl), { hash: `checkout=${tokenOf(req, id)}` })
  return provider.createCheckout({ ...order!.checkout, returnUrl: address.href })
}

function planFor(session: Session, input: unknown): Plan {
  const { req } = session
  // A retry that overtakes its first try must come to the same payment.
  const key =
    req.pathname?.endsWith('/reserve/checkout') && req.headers.get('idempotency-key')?.trim()
  const expiry = Math.ceil((Date.now() + LIFETIME) / SECOND) * SECOND
  return {
    expiresAt: iso(expiry),
    heldUntil: iso(expiry + GRACE),
    id: `payment-${key ? keyFor(req, key, callerKeyOf(session, input), input).slice(0, 32) : randomUUID()}`,
    named: String((input as { resource?: number | string } | undefined)?.resource ?? ''),
  }
}

async function hold(session: Session, input: unknown): Promise<MoneyRow> {
  const plan = planFor(session, input)
  const payment = await findOne(session.req, plan.id)
  if (payment) return payment
  for (const { holdOffer } of optionsOf(session.req).extensions as OfferSource[]) {
    const attempt = await holdOffer?.(session, input, plan.heldUntil)
    if (attempt) return holdForCheckout(session, attempt, { ...plan, offer: attempt.offer })
  }
  return attemptBooking(session, input, (attempt) => holdForCheckout(session, attempt, plan))
}

const unavailable = (req: PayloadRequest): Refusal =>
  new Refusal({
    code: 'payment_unavailable',
    field: 'service',
    message: say(req, 'paymentErrorUnavailable'),
    status: 502,
  })

/** Holds the slot, and opens a checkout for what is due now. */
export async function startCheckout(session: Session, input: unknown): Promise<Checkout> {
  const { req: caller } = session
  const payment = await hold(session, input)
  const { id, order } = payment
  if (payment.status !== 'pending' || !order)
    throw conflict(
      'Idempotency-Key',
      'The checkout of this Idempotency-Key has ended.',
      'idempotency_key_reused',
    )

  const made = await createAtProvider(caller, payment).catch(async (error: unknown) => {
    caller.payload.logger.error({
      err: withoutValues(error),
      msg: 'A checkout could not be created.',
    })
    // Even if the provider has made one, nobody has its address.
    await withMoney(caller, checkoutLock(payment), id, async (req, scope, row) => {
      if (row.providerId) return
      await freeSlot(req, scope, row)
      await dropMoney(req, scope, id)
    })
    throw unavailable(caller)
  })

  return session.write(async (req, scope) => {
    await lock(req, scope, [checkoutLock(payment)])
    const row = await findOne(req, id)
    if (row?.order?.checkout.key !== order.checkout.key) throw unavailable(req)
    await changeMoney(req, scope, row, { providerId: made.id, url: made.url })
    return { expiresAt: order.checkout.expiresAt, id, token: tokenOf(req, id), url: made.url }
  })
}
