import type { PayloadRequest } from 'payload'

import type { MoneyRow } from '../ledger/rows.js'
import type { ProviderCheckout } from '../types.js'

import { HOUR } from '../../engine/time/units.js'
import { checkoutLock, iso, providerOf } from '../ledger/rows.js'
import { changeMoney, withMoney } from '../ledger/writeMoney.js'
import { freeSlot } from './checkoutHold.js'
import { fulfil } from './fulfil.js'
import { createAtProvider } from './startCheckout.js'

const hasRunOut = ({ order }: MoneyRow): boolean =>
  !order || Date.parse(order.checkout.expiresAt) <= Date.now()

/** A process has stopped between asking for the checkout and noting it. The same request finds it. */
async function recoverId(req: PayloadRequest, payment: MoneyRow): Promise<string | undefined> {
  const made = await createAtProvider(req, payment).catch(() => undefined)
  if (made)
    await withMoney(req, checkoutLock(payment), payment.id, (its, scope, row) =>
      changeMoney(its, scope, row, { providerId: made.id }),
    )
  return made?.id
}

async function ask(
  req: PayloadRequest,
  payment: MoneyRow,
  shouldClose: boolean,
): Promise<ProviderCheckout> {
  const provider = providerOf(req, payment)
  const id = provider && (payment.providerId ?? (payment.order && (await recoverId(req, payment))))
  if (!provider || !id) return { status: hasRunOut(payment) ? 'expired' : 'open' }
  const state = await provider.readCheckout(id)
  if (state.status !== 'open' || !(shouldClose || payment.failure || hasRunOut(payment)))
    return state
  // They may pay at this very moment, so only the second answer counts.
  await provider.closeCheckout(id)
  return provider.readCheckout(id)
}

/** Asks the provider about a checkout, and acts on it. The webhook, the return page and the job all do just this. */
export async function reconcile(
  caller: PayloadRequest,
  seen: MoneyRow,
  { shouldClose = false } = {},
): Promise<void> {
  if (seen.status === 'succeeded') return
  const state = await ask(caller, seen, shouldClose)
  if (state.status === 'paid') return fulfil(caller, seen, state)
  const { status } = state
  if (status === 'open') return

  await withMoney(caller, checkoutLock(seen), seen.id, async (req, scope, payment) => {
    if (payment.status !== 'pending' || payment.charge) return
    if (status === 'processing')
      return void (await changeMoney(req, scope, payment, {
        dueAt: iso(Date.now() + HOUR),
        url: null,
      }))
    await freeSlot(req, scope, payment)
    await changeMoney(req, scope, payment, { order: null, status, url: null })
  })
}
