import type { Endpoint } from 'payload'
import type { CheckoutRequest, PaymentProvider, ProviderRefund } from 'payload-plugin-reserve'

import { randomUUID } from 'node:crypto'

// A stand-in for the demo: no money moves, and it forgets everything on a restart.

type Checkout = CheckoutRequest & { refunds: ProviderRefund[]; status: 'expired' | 'open' | 'paid' }

// Next loads this module more than once.
const shared = globalThis as { pretendCheckouts?: Map<string, Checkout> }
const checkouts = (shared.pretendCheckouts ??= new Map<string, Checkout>())

const isOpen = (checkout?: Checkout): checkout is Checkout & { status: 'open' } =>
  checkout?.status === 'open' && Date.parse(checkout.expiresAt) > Date.now()

export const pretendProvider = (origin: string): PaymentProvider => ({
  name: 'pretend',
  async closeCheckout(id) {
    const checkout = checkouts.get(id)
    if (checkout?.status === 'open') checkout.status = 'expired'
  },
  async createCheckout(request) {
    if (!checkouts.has(request.key))
      checkouts.set(request.key, { ...request, refunds: [], status: 'open' })
    return { id: request.key, url: `${origin}/api/pretend-checkout/${request.key}` }
  },
  listRefunds: async (charge) => checkouts.get(charge)?.refunds ?? [],
  async readCheckout(id) {
    const checkout = checkouts.get(id)
    if (checkout?.status !== 'paid') return { status: isOpen(checkout) ? 'open' : 'expired' }
    return { amount: checkout.amount, charge: id, currency: checkout.currency, status: 'paid' }
  },
  readWebhook: async () => undefined,
  async refund({ amount, charge, reference }) {
    const refund = { amount, id: randomUUID(), reference, status: 'succeeded' } as const
    checkouts.get(charge)?.refunds.push(refund)
    return refund
  },
})

const escape = (text: string) => text.replace(/[&<>"]/g, (each) => `&#${each.charCodeAt(0)};`)

function page({ amount, currency, description, returnUrl }: Checkout) {
  const money = new Intl.NumberFormat('en', { currency, style: 'currency' })
  const price = money.format(amount / 10 ** money.resolvedOptions().maximumFractionDigits!)
  return `<!doctype html><html lang="en"><meta name="viewport" content="width=device-width">
<title>Pretend checkout</title><link rel="icon" href="data:,">
<body style="max-width:28em;margin:3em auto;padding:0 1em;font:18px/1.5 system-ui">
<h1>Pretend checkout</h1><p>This is part of the demo. No money moves.</p><p>${escape(description)}</p>
<form method="post"><button style="font:inherit;padding:.4em 1em">Pretend to pay ${price}</button></form>
<p><a href="${escape(returnUrl)}">Give up</a></p>`
}

export const pretendEndpoints = (['get', 'post'] as const).map((method): Endpoint => ({
  handler({ routeParams }) {
    const checkout = checkouts.get(String(routeParams?.id))
    if (!checkout) return new Response('There is no such checkout.', { status: 404 })
    if (isOpen(checkout) && method === 'get')
      return new Response(page(checkout), {
        headers: { 'Content-Type': 'text/html; charset=utf-8' },
      })
    if (isOpen(checkout)) Object.assign(checkout, { status: 'paid' })
    return new Response(null, { headers: { Location: checkout.returnUrl }, status: 303 })
  },
  method,
  path: '/pretend-checkout/:id',
}))
