import { afterAll, afterEach, expect, vi } from 'vitest'

import { stripe } from '../../src/exports/stripe.js'
import { startFakeStripe } from '../fakes/fakeStripe.js'
import { eventually } from './useApp.js'

export const RETURN_URL = 'http://localhost/book?from=pay'
export const TEN = '2030-06-11T10:00:00.000Z'

/** A fake Stripe for one file, and the options that use it. */
export async function useStripe() {
  const fake = await startFakeStripe()
  afterEach(fake.reset)
  afterAll(fake.close)
  return {
    fake,
    options: {
      currency: 'EUR',
      payments: { provider: stripe(fake.config), returnUrl: RETURN_URL },
    },
  }
}

/** Checkouts and refunds in an app from `useApp`. */
export function tillOf(app, fake) {
  let days = 0
  const till = {
    /** As a new guest, unless someone is signed in. It must succeed. */
    async checkout(data, as?) {
      const { body, status } = await app.post(
        '/checkout',
        { ...(as ? {} : { guest: app.guest() }), ...data },
        as,
      )
      expect(status, body.error).toBe(201)
      return body
    },
    /** The jobs, some minutes later. */
    async later(minutes: number) {
      await app.flush()
      vi.setSystemTime(Date.now() + minutes * 60_000)
      await app.runJobs()
    },
    /** The jobs remember how far they have come, so each test starts later than the last. */
    nextDay: () => vi.setSystemTime(Date.now() + 4 * ++days * 86_400_000),
    /** A booking that has been paid for. */
    async paid(slot, as?) {
      const checkout = await till.checkout(slot, as)
      fake.pay(checkout)
      const { reservation } = await till.status(checkout)
      return { ...checkout, reservation, reservationId: reservation.id }
    },
    /** Waits until the provider has had so much, and has given so much back. */
    reaches: (checkout, ledger: number[]) =>
      eventually(() => expect(fake.ledgerOf(checkout)).toEqual(ledger)),
    /** A checkout's payment, and then its refunds. */
    rowsOf: async ({ id }) =>
      (
        await app.payload.find({
          collection: 'reservation-payments',
          depth: 0,
          pagination: false,
          sort: 'createdAt',
          where: { or: [{ id: { equals: id } }, { payment: { equals: id } }] },
        })
      ).docs,
    /** A free time of a service that costs 80.00, all of it on booking. */
    slot: async (serviceData = {}, resourceData = {}) => ({
      ...(await app.offer({ payment: 'full', price: 80, ...serviceData }, resourceData)),
      startTime: TEN,
    }),
    status: async ({ token }) => (await app.post('/checkout/status', { token })).body,
    webhook: (type: string, object, options?) =>
      app.request('POST', '/reserve/payments/stripe/webhook', fake.event(type, object, options)),
  }
  return till
}
