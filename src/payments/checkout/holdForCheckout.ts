import { randomUUID } from 'node:crypto'

import type { Attempt, HeldOffer } from '../../booking/reservations/Attempt.js'
import type { Rehearsal } from '../../booking/reservations/rehearse.js'
import type { Session } from '../../booking/Session.js'
import type { Part } from '../../engine/types.js'
import type { MoneyRow, Order } from '../ledger/rows.js'

import { writeGuarded } from '../../booking/checks/Guard.js'
import { hoardingGuard } from '../../booking/holds/hold.js'
import { storeHold } from '../../booking/holds/storeHold.js'
import { invalid } from '../../booking/Refusal.js'
import { rehearse } from '../../booking/reservations/rehearse.js'
import { placeOf } from '../../events/changes/toEvent.js'
import { formatWhen } from '../../events/email/formatWhen.js'
import { localeFor } from '../../events/email/sendMessage.js'
import { optionsOf } from '../../options/optionsOf.js'
import { loadDetails } from '../../store/details/loadDetails.js'
import { lock } from '../../store/locks/lock.js'
import { contactKeysOf } from '../../store/people/Booker.js'
import { quoteIn } from '../../store/schema/addedFields.js'
import { transact } from '../../store/transactions/transact.js'
import { checkoutLock, findOne, findTwins } from '../ledger/rows.js'
import { addMoney } from '../ledger/writeMoney.js'
import { dueNow, termsOf } from './dueNow.js'
import { bookerKeyOf, holdTokenOf, keyFor } from './keys.js'

/** `named` is the resource that was asked for, if one was. */
export type Plan = {
  expiresAt: string
  heldUntil: string
  id: string
  named: unknown
  offer?: HeldOffer
}

async function toOrder(
  { overrideAccess, req }: Session,
  { data, intent, user }: Attempt,
  { catalog, row }: Rehearsal,
  plan: Plan,
): Promise<Order> {
  const quote = quoteIn(req, row)
  const amount = quote ? dueNow(req, quote, catalog) : 0
  if (!quote || amount === 0)
    throw invalid('service', 'There is nothing to pay now. Book it instead.', 'nothing_to_pay')

  const details = await loadDetails(req, [row])
  const [main] = details.partsOf(row) as [Part]
  const locale = localeFor(req, row.bookerLocale)
  const when = formatWhen(main, details.resource(main.resource).zone, locale)
  return {
    actor: intent.actor,
    checkout: {
      amount,
      currency: quote.currency,
      description: `${details.service(main.service).name}, ${when}`,
      email: contactKeysOf(details.bookerOf(row)).email,
      expiresAt: plan.expiresAt,
      key: randomUUID(),
      reference: plan.id,
    },
    data: { ...data, endTime: row.endTime, startTime: row.startTime },
    locale,
    offer: plan.offer,
    overrideAccess,
    quote,
    user: user ? { collection: user.collection, id: user.id } : undefined,
  }
}

/** Judges the booking as `/book` would, and then stores a hold and a pending payment in its place. */
export async function holdForCheckout(
  session: Session,
  attempt: Attempt,
  plan: Plan,
): Promise<MoneyRow> {
  const { req: caller } = session
  const rehearsal = await rehearse(session, attempt)
  const order = await toOrder(session, attempt, rehearsal, plan)
  const { catalog, guards, row } = rehearsal
  const { actor, hold } = attempt.intent
  const { payments, slotHolds } = optionsOf(caller)
  if (actor.kind === 'customer' && !hold?.row)
    guards.push(hoardingGuard(actor.id, slotHolds.maxActivePerCustomer))

  const [place, bookerKey] = [placeOf(row), bookerKeyOf(caller, row)]
  const { endTime, guestCount, items, service, startTime } = place
  const payment = {
    amount: order.checkout.amount,
    bookerKey,
    currency: order.quote.currency,
    id: plan.id,
    order,
    place,
    provider: payments!.provider.name,
    refundPercent: Math.min(
      ...termsOf(order.quote, catalog).map(({ refundPercent }) => refundPercent),
    ),
    status: 'pending',
    twinKey: keyFor(
      caller,
      bookerKey,
      row.guest?.name,
      service,
      startTime,
      endTime,
      guestCount,
      items,
      plan.named,
    ),
    type: 'payment',
  } as const

  return transact(
    caller,
    async (req, scope) => {
      await lock(req, scope, [checkoutLock(payment)])
      // A retry of the same request has got here first.
      const first = await findOne(req, plan.id)
      if (first) return first
      order.earlier = (await findTwins(req, payment)).map(({ id }) => id)
      return writeGuarded(req, scope, guards, async () => {
        const held = {
          ...place,
          customer: row.customer,
          expiresAt: plan.heldUntil,
          policyVersion: row.policyVersion,
          quote: order.quote,
          token: holdTokenOf(req, plan.id),
        }
        await storeHold(req, scope, held, catalog.resources.get(row.resource!)!.tenants)
        return addMoney(req, scope, payment)
      })
    },
    { resources: () => Promise.resolve([...catalog.resources.keys()]) },
  )
}
