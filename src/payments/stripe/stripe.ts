import type Stripe from 'stripe'

import type {
  PaymentProvider,
  ProviderCheckout,
  ProviderNotice,
  ProviderRefund,
  RefundRequest,
} from '../types.js'

import { SECOND } from '../../engine/time/units.js'
import { explainMissing } from '../../options/explainMissing.js'
import { fromStripe, limitsOf, toStripe } from './amounts.js'

export type StripeConfig = {
  /** Another address than Stripe's own, under the SDK's names for it. */
  endpoints?: { host?: string; port?: number | string; protocol?: 'http' | 'https' }
  /**
   * Stripe's names for them. With one that takes days, such as `sepa_debit`, the slot is not kept.
   * @default ['card']
   */
  paymentMethods?: string[]
  secretKey: string
  webhookSecret: string
}

const idOf = (given?: null | string | { id: string }): string | undefined =>
  typeof given === 'string' ? given : given?.id

type Failure = Partial<Stripe.errors.StripeError>

function toRefund({
  amount,
  currency,
  failure_reason: why,
  id,
  metadata,
  status,
}: Stripe.Refund): ProviderRefund {
  const hasFailed = status === 'failed' || status === 'canceled'
  return {
    amount: fromStripe(amount, currency.toUpperCase()),
    failure: hasFailed ? `Stripe: ${(why ?? status).replaceAll('_', ' ')}` : undefined,
    id,
    reference: metadata?.reference,
    status: hasFailed ? 'failed' : status === 'succeeded' ? status : 'pending',
  }
}

async function readCheckout(client: Stripe, id: string): Promise<ProviderCheckout> {
  const session = await client.checkout.sessions.retrieve(id)
  if (session.status !== 'complete')
    return { status: session.status === 'expired' ? 'expired' : 'open' }
  const [charge, currency] = [idOf(session.payment_intent), session.currency!.toUpperCase()]
  if (session.payment_status === 'paid')
    return {
      amount: fromStripe(session.amount_total!, currency),
      charge: charge!,
      currency,
      status: 'paid',
    }
  const { status } = charge ? await client.paymentIntents.retrieve(charge) : {}
  return {
    status: status === 'canceled' || status === 'requires_payment_method' ? 'failed' : 'processing',
  }
}

async function refund(
  client: Stripe,
  { amount, attempt, charge, currency, reference }: RefundRequest,
): Promise<ProviderRefund> {
  const params = {
    amount: toStripe(amount, currency),
    metadata: { reference },
    payment_intent: charge,
  }
  for (let round = 0; ; round++) {
    try {
      return toRefund(
        await client.refunds.create(params, { idempotencyKey: `${reference}-${round}` }),
      )
    } catch (error) {
      const { headers, message, statusCode = 0, type } = error as Failure
      if (type === 'StripeInvalidRequestError' || type === 'StripeCardError')
        return { amount, failure: `Stripe: ${message}`, status: 'failed' }
      // Stripe replays even a 500. That key made no refund, or the list would have shown it.
      const isSpent = statusCode >= 500 && headers?.['idempotent-replayed'] === 'true'
      if (!isSpent || round >= attempt) throw error
    }
  }
}

function toNotice({ data, type }: Stripe.Event): ProviderNotice {
  const object = data.object as Partial<Stripe.Checkout.Session>
  if (type.startsWith('checkout.session.'))
    return { checkout: object.id, reference: object.client_reference_id ?? undefined }
  if (!/^refund\.|^charge\.(refund|dispute\.created)/.test(type)) return {}
  return { charge: idOf(object.payment_intent), isDisputed: type === 'charge.dispute.created' }
}

/** Stripe's hosted Checkout, on `stripe`. */
export function stripe(config: StripeConfig): PaymentProvider {
  for (const name of ['secretKey', 'webhookSecret'] as const) {
    if (typeof config?.[name] !== 'string' || !config[name].trim())
      throw new Error(`payload-plugin-reserve: stripe() needs a "${name}".`)
  }
  const { endpoints, paymentMethods = ['card'] } = config
  const [secretKey, webhookSecret] = [config.secretKey.trim(), config.webhookSecret.trim()]
  let loading: Promise<Stripe> | undefined
  const load = (): Promise<Stripe> =>
    (loading ??= import('stripe').then(
      ({ default: Client }) =>
        new Client(secretKey, {
          ...endpoints,
          maxNetworkRetries: 1,
          telemetry: false,
          timeout: 15 * SECOND,
        }),
      explainMissing('stripe', 'stripe'),
    ))

  /** The SDK's errors carry the whole exchange, and may quote the key. */
  const call = <T>(work: (client: Stripe) => Promise<T>): Promise<T> =>
    load()
      .then(work)
      .catch(({ message = '' }: Failure) =>
        Promise.reject(new Error(`Stripe: ${message.replaceAll(secretKey, '[hidden]')}`)),
      )

  return {
    name: 'stripe',
    limitsOf,
    load,

    closeCheckout: (id) =>
      call((client) =>
        client.checkout.sessions.expire(id).then(
          () => undefined,
          (error: Failure) => {
            // It is no longer open.
            if (error.type !== 'StripeInvalidRequestError') throw error as Error
          },
        ),
      ),

    createCheckout: ({
      amount,
      currency,
      description,
      email,
      expiresAt,
      key,
      reference,
      returnUrl,
    }) =>
      call(async (client) => {
        const price = {
          currency: currency.toLowerCase(),
          product_data: { name: description },
          unit_amount: toStripe(amount, currency),
        }
        const params: Stripe.Checkout.SessionCreateParams = {
          allowed_payment_method_types: paymentMethods,
          cancel_url: returnUrl,
          client_reference_id: reference,
          customer_email: email,
          expires_at: Math.floor(Date.parse(expiresAt) / SECOND),
          line_items: [{ price_data: price, quantity: 1 }],
          metadata: { reference },
          mode: 'payment',
          payment_intent_data: { description, metadata: { reference } },
          success_url: returnUrl,
        }
        const { id, url } = await client.checkout.sessions.create(params, { idempotencyKey: key })
        return { id, url: url! }
      }),

    listRefunds: (charge) =>
      call(async (client) => {
        const all = await client.refunds
          .list({ limit: 100, payment_intent: charge })
          .autoPagingToArray({ limit: 10_000 })
        return all.map(toRefund)
      }),

    readCheckout: (id) => call((client) => readCheckout(client, id)),

    async readWebhook(body, headers) {
      const { webhooks } = await load()
      return webhooks
        .constructEventAsync(body, headers.get('stripe-signature') ?? '', webhookSecret)
        .then(toNotice, () => undefined)
    },

    refund: (request) => call((client) => refund(client, request)),
  }
}
