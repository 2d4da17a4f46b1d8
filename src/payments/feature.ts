import { z } from 'zod'

import type { Feature } from '../Feature.js'

import { client } from '../options/componentPaths.js'
import { OptionError } from '../options/OptionError.js'
import { is, object, webAddress } from '../options/optionSchemas.js'
import { beforeClassChange } from './checkout/beforeClassChange.js'
import { dueNow } from './checkout/dueNow.js'
import { unbookedConsumer } from './checkout/unbookedConsumer.js'
import { additionsFor, SERVICE_FIELDS } from './config/additions.js'
import { paymentsCollection } from './config/collection.js'
import { paymentRoutes } from './config/routes.js'
import { DESK } from './ledger/rows.js'
import { keptFor, loadBalance } from './ledger/sums.js'
import { runPaymentsJob } from './runPaymentsJob.js'

const METHODS = [
  'closeCheckout',
  'createCheckout',
  'listRefunds',
  'readCheckout',
  'readWebhook',
  'refund',
]

function isProvider(value: unknown): boolean {
  const provider = (value ?? {}) as Record<string, unknown>
  const { name } = provider
  const isNamed = typeof name === 'string' && /^[\w-]+$/.test(name) && name !== DESK
  return isNamed && METHODS.every((each) => typeof provider[each] === 'function')
}

export const payments: Feature = {
  option: 'payments',
  partsFor(options) {
    if (!options.currency)
      throw new OptionError('payments', 'needs "currency" as well, such as "EUR"')
    const { provider } = options.payments!
    return {
      additions: additionsFor(options),
      balanceOf: loadBalance,
      beforeClassChange,
      collections: [paymentsCollection(options)],
      consumers: options.notifications ? [unbookedConsumer] : [],
      dueNow,
      keptFor,
      needsHolds: true,
      onInit: async () => void (await provider.load?.()),
      panels: { calendar: client('PaymentProblems'), detail: client('PaymentsPanel') },
      perTenant: ['payments'],
      routes: paymentRoutes(provider),
      serviceFields: SERVICE_FIELDS,
      tasks: [{ label: 'Payments', run: runPaymentsJob, slug: 'reservePayments' }],
    }
  },
  schema: object({ provider: z.unknown(), returnUrl: z.unknown() }).extend({
    provider: is(
      isProvider,
      'must be a payment provider, such as stripe({ secretKey, webhookSecret })',
    ),
    returnUrl: webAddress,
  }),
  slugs: { payments: 'reservation-payments' },
}
