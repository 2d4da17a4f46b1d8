import { createHmac, randomUUID } from 'node:crypto'

import { serve } from './serve.js'

const LEAST = { eur: 50, gbp: 30, jpy: 50, usd: 50 }
const seconds = () => Math.floor(Date.now() / 1000)
const newId = (prefix: string) => `${prefix}_${randomUUID().replaceAll('-', '')}`
const invalid = (message: string, status = 400) => [
  status,
  { error: { message, type: 'invalid_request_error' } },
]

/** `before`: it does nothing. `after`: it acts, and the answer is lost. `500`: it fails, and keeps that under the key. */
type Fault = { how: 'after' | 'before' | 500; left: number; on: RegExp }

/** Stripe's Checkout and refunds, as the real SDK calls them. Its webhooks go out only when a test sends them. */
export async function startFakeStripe() {
  const [secretKey, webhookSecret] = [newId('sk_test'), newId('whsec')]
  const [sessions, intents, refunds, answered] = [new Map(), new Map(), [], new Map()]
  const faults: Fault[] = []
  const state = { refundStatus: 'succeeded' }

  function sessionOf(id: string) {
    const session = sessions.get(id)
    if (session?.status === 'open' && session.expires_at <= seconds())
      Object.assign(session, { status: 'expired', url: null })
    return session
  }

  function createSession(form) {
    const price = (name) => form[`line_items[0][price_data][${name}]`]
    const [amount, currency, lifetime] = [
      Number(price('unit_amount')),
      price('currency'),
      form.expires_at - seconds(),
    ]
    if (form['payment_method_types[0]'])
      return invalid('Received unknown parameter: payment_method_types')
    if (lifetime < 1800 || lifetime > 86_400)
      return invalid('expires_at must be 30 minutes to 24 hours ahead.')
    if (!Number.isInteger(amount) || amount < (LEAST[currency] ?? 1) || amount > 99_999_999)
      return invalid('The amount is out of range.')
    if (amount % ({ isk: 100, kwd: 10, ugx: 100 }[currency] ?? 1))
      return invalid('The amount is not divisible.')
    if (currency !== currency.toLowerCase()) return invalid('Invalid currency.')
    const id = newId('cs_test')
    sessions.set(id, {
      id,
      amount_total: amount,
      client_reference_id: form.client_reference_id,
      currency,
      expires_at: Number(form.expires_at),
      form,
      object: 'checkout.session',
      payment_intent: null,
      payment_status: 'unpaid',
      status: 'open',
      url: `${origin}/pay/${id}`,
    })
    return [200, sessions.get(id)]
  }

  const refundedOf = (intent: string) =>
    refunds
      .filter((each) => each.payment_intent === intent && each.status !== 'failed')
      .reduce((sum, { amount }) => sum + amount, 0)

  function createRefund(form) {
    const [intent, amount] = [intents.get(form.payment_intent), Number(form.amount)]
    if (intent?.status !== 'succeeded')
      return invalid('This PaymentIntent has no successful charge.')
    if (intent.isDisputed) return invalid('This charge has been disputed.')
    if (!(amount > 0) || refundedOf(intent.id) + amount > intent.amount)
      return invalid('The amount is greater than what is left.')
    const reference = form['metadata[reference]']
    refunds.push({
      id: newId('re'),
      amount,
      currency: intent.currency,
      metadata: reference ? { reference } : {},
      object: 'refund',
      payment_intent: intent.id,
      status: state.refundStatus,
    })
    return [200, refunds.at(-1)]
  }

  function act(route: string, form) {
    const id = /(cs|pi)_\w+/.exec(route)?.[0]
    if (route === 'POST /v1/checkout/sessions') return createSession(form)
    if (route === 'POST /v1/refunds') return createRefund(form)
    if (route === 'GET /v1/refunds')
      return [
        200,
        {
          data: refunds.filter((each) => each.payment_intent === form.payment_intent).reverse(),
          has_more: false,
          object: 'list',
        },
      ]
    const found = sessionOf(id) ?? intents.get(id)
    if (!found) return invalid('No such object.', 404)
    if (!route.endsWith('/expire')) return [200, found]
    return found.status === 'open'
      ? [200, Object.assign(found, { status: 'expired', url: null })]
      : invalid('Only an open session can be expired.')
  }

  const { close, origin } = await serve(({ body, headers, method, url }, response) => {
    const route = `${method} ${url.pathname}`
    const send = ([status, json], more = {}) =>
      response
        .writeHead(status, { 'content-type': 'application/json', ...more })
        .end(JSON.stringify(json))
    if (headers.authorization !== `Bearer ${secretKey}`)
      return send(invalid(`Invalid API Key provided: ${headers.authorization?.slice(7)}`, 401))

    const fault = faults.find(({ left, on }) => left > 0 && on.test(route))
    if (fault) fault.left--
    if (fault?.how === 'before') return response.destroy()
    const key = method === 'POST' && headers['idempotency-key']
    const first = answered.get(key)
    const isReplay = first && first.at > Date.now() - 86_400_000
    if (isReplay && first.body !== body)
      return send([
        400,
        {
          error: { message: 'The key was used with other parameters.', type: 'idempotency_error' },
        },
      ])
    const form = Object.fromEntries(new URLSearchParams(body || url.search))
    const answer = isReplay
      ? first.answer
      : structuredClone(
          fault?.how === 500
            ? [500, { error: { message: 'Something went wrong.', type: 'api_error' } }]
            : act(route, form),
        )
    if (key && !isReplay && answer[0] !== 400) answered.set(key, { answer, at: Date.now(), body })
    if (fault?.how === 'after') return response.destroy()
    return send(answer, isReplay ? { 'idempotent-replayed': 'true' } : {})
  })

  const find = ({ id }) =>
    sessionOf([...sessions.values()].findLast((each) => each.client_reference_id === id)?.id)

  return Object.assign(state, {
    close,
    config: {
      endpoints: { host: '127.0.0.1', port: new URL(origin).port, protocol: 'http' },
      secretKey,
      webhookSecret,
    },
    /** Headers and body of a webhook. */
    event(type: string, object: object, { age = 0, secret = webhookSecret } = {}) {
      const [body, time] = [
        JSON.stringify({ id: newId('evt'), type, data: { object }, object: 'event' }, null, 2),
        seconds() - age,
      ]
      const signature = createHmac('sha256', secret).update(`${time}.${body}`).digest('hex')
      return { body, headers: { 'stripe-signature': `t=${time},v1=${signature}` } }
    },
    fail: (on: RegExp, how: Fault['how'], left = Infinity) => void faults.push({ how, left, on }),
    /** The session of one of the plugin's checkouts. */
    find,
    intentOf: (checkout) => intents.get(find(checkout).payment_intent),
    /** What was paid for the checkout, and what has gone back. */
    ledgerOf(checkout) {
      const session = find(checkout)
      return [
        session?.payment_status === 'paid' ? session.amount_total : 0,
        refundedOf(session?.payment_intent),
      ]
    },
    /** As the payer. A delayed method leaves it `processing`, and a later call settles that. */
    pay(checkout, status = 'succeeded') {
      const session = find(checkout)
      if (session.status === 'expired') throw new Error('The session has expired.')
      const id = (session.payment_intent ??= newId('pi'))
      intents.set(id, {
        id,
        amount: session.amount_total,
        currency: session.currency,
        object: 'payment_intent',
        status,
      })
      return Object.assign(session, {
        payment_status: status === 'succeeded' ? 'paid' : 'unpaid',
        status: 'complete',
        url: null,
      })
    },
    refundInDashboard: (checkout, amount: number) =>
      createRefund({ amount, payment_intent: find(checkout).payment_intent })[1],
    refundsOf: (checkout) =>
      refunds.filter((each) => each.payment_intent === find(checkout).payment_intent),
    reset() {
      faults.length = 0
      state.refundStatus = 'succeeded'
    },
    sessions,
  })
}
