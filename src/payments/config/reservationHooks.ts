import type { CollectionBeforeDeleteHook } from 'payload'

import { APIError } from 'payload'

import type { HookArgs } from '../../collections/reservations/Call.js'
import type { Quote } from '../../engine/prices.js'
import type { Catalog, Part } from '../../engine/types.js'

import { isPublic } from '../../access/actorOf.js'
import { loadCatalogFor } from '../../booking/placement/loadCatalogFor.js'
import { priceParts, soldIn } from '../../booking/prices/priceParts.js'
import { conflict, Refusal } from '../../booking/Refusal.js'
import { beforeChange } from '../../collections/reservations/Call.js'
import { lengthOf } from '../../engine/parts.js'
import { quoteIn } from '../../store/schema/addedFields.js'
import { scopeOf } from '../../store/transactions/scopeOf.js'
import { say } from '../../translations/translate.js'
import { dueNow, termsOf } from '../checkout/dueNow.js'
import { DESK, moneyLock } from '../ledger/rows.js'
import { keptOf, moneyOf } from '../ledger/sums.js'
import { refundCancelled, refundExcess } from '../refunds/planRefund.js'

/** Whether an edit is more than a move of what they had: another service, more of one, or a time that was free. */
function asksForMore({ data, previous, req }: HookArgs, quote: Quote, catalog: Catalog): boolean {
  const [sold, had] = [soldIn(data, catalog), soldIn(previous!, catalog)]
  const was = quoteIn(req, previous)
  const isDearer = !was || dueNow(req, quote, catalog) > dueNow(req, was, catalog)
  return termsOf(quote, catalog).some(({ service }) => {
    const [now, before] = [sold, had].map((parts) =>
      parts.filter((part) => part.service === service),
    ) as [Part[], Part[]]
    const hasGrown = (size: (part: Part) => number): boolean =>
      now.reduce((sum, part) => sum + size(part), 0) >
      before.reduce((sum, part) => sum + size(part), 0)
    const isLarger = hasGrown(({ guests }) => guests) || hasGrown(lengthOf) || was?.total === 0
    return now.length > before.length || (isDearer && isLarger)
  })
}

/** A customer or guest gets a service that takes payment through a checkout, and no other way. */
export const requirePayment = beforeChange(async (args) => {
  const { call, change, data, previous, req } = args
  if (!isPublic(call.actor) || call.intent?.isRehearsal || call.intent?.paidFor) return
  if (!change.placed && data.guestCount === (previous?.guestCount ?? 1)) return

  const catalog = await loadCatalogFor(req, data, change.catalog)
  const quote = quoteIn(req, data) ?? priceParts(soldIn(data, catalog), catalog)!
  const due = dueNow(req, quote, catalog)
  if (due === 0) return
  if (
    previous &&
    (!asksForMore(args, quote, catalog) || keptOf(await moneyOf(req, previous.id)) >= due)
  )
    return
  const refusal = new Refusal({
    code: 'payment_required',
    field: 'service',
    message: say(req, 'paymentErrorRequired'),
    status: 402,
  })
  throw Object.assign(refusal, { status: 402 })
})

/** Money follows its booking: it stays in its currency, goes back on a cancellation, and never into the trash. */
export const followMoney = beforeChange(async ({ call, change, data, options, previous, req }) => {
  if (!previous) return
  const { cancelStatus, terminalStatuses } = options.statusMachine
  const currency = quoteIn(req, data)?.currency
  const isTrashed =
    data.deletedAt && !previous.deletedAt && !terminalStatuses.includes(data.status!)
  if (isTrashed || currency !== quoteIn(req, previous)?.currency) {
    const rows = await moneyOf(req, previous.id)
    if (isTrashed && keptOf(rows.filter(({ provider }) => provider !== DESK)) > 0)
      throw conflict('deletedAt', say(req, 'paymentErrorKeep'), 'has_payments')
    if (currency && rows.some((row) => row.currency !== currency))
      throw conflict(
        'resource',
        `This booking has been paid for in ${rows[0]!.currency}.`,
        'other_currency',
      )
  }

  const hasLostClass =
    call.intent?.following && (data.items?.length ?? 0) < (previous.items?.length ?? 0)
  if (hasLostClass) {
    change.guards.push((row) => ({
      after: async (locked, scope) =>
        refundExcess(locked, scope, await moneyOf(locked, previous.id), quoteIn(req, row)),
      locks: [moneyLock({ reservation: previous.id })],
    }))
  }
  change.guards.push(({ status }) =>
    status === cancelStatus && previous.status !== cancelStatus
      ? {
          // Before the write, so that without transactions no crash can lose the refund.
          check: async (locked) =>
            refundCancelled(
              locked,
              (await scopeOf(locked))!,
              await moneyOf(locked, previous.id),
              isPublic(call.actor),
            ),
          locks: [moneyLock({ reservation: previous.id })],
        }
      : undefined,
  )
})

export const keepPaidBookings: CollectionBeforeDeleteHook = async ({ id, req }) => {
  if ((await moneyOf(req, id)).length > 0) throw new APIError(say(req, 'paymentErrorKeep'), 400)
}
