import { z } from 'zod'

import { EVENT_TYPES, MESSAGE_KINDS } from './eventTypes.js'
import { each, flag, func, is, name, number, object, webAddress } from './optionSchemas.js'

const SECRET = /^whsec_(?:[A-Za-z\d+/]{4})+(?:[A-Za-z\d+/]{2}==|[A-Za-z\d+/]{3}=)?$/

function isLocale(value: unknown): boolean {
  try {
    return Intl.DateTimeFormat.supportedLocalesOf(value as string).length === 1
  } catch {
    return false
  }
}

const address = name.regex(
  /^[^\s<>@]+@[^\s<>@]+$/,
  'must be a bare address, such as bookings@example.com',
)

const webhook = object({
  events: z
    .array(z.enum(EVENT_TYPES, `must be one of: ${EVENT_TYPES.join(', ')}`), 'must be a list')
    .min(1, 'must list at least one, or be left out for all'),
  timeoutSeconds: number('seconds', 0.1, 30),
}).extend({
  secret: is(
    (value) => typeof value === 'string' && SECRET.test(value),
    'must be "whsec_" and then base64. Make one with: echo whsec_$(openssl rand -base64 32)',
  ),
  url: webAddress,
})

export const webhooks = z
  .array(webhook, 'must be a list of { url, secret }')
  .refine(
    (list) => new Set(list.map(({ url }) => url)).size === list.length,
    'has one url twice. Give it once, with all its events',
  )

export const notifications = z.preprocess(
  (value) => (typeof value === 'boolean' ? {} : value),
  object({
    from: address,
    locale: is(isLocale, 'must be a language tag such as "en-US"'),
    manageUrl: func,
    notifyResources: flag,
    reminders: z.array(number('hours', 0.1, 672), 'must be a list of hours, such as [24, 1]'),
    replyTo: address,
    templates: each([...MESSAGE_KINDS], func),
  }),
)
