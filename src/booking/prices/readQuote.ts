import { z } from 'zod'

import type { Quote } from '../../engine/prices.js'

import { findCurrency, sumOf } from '../../engine/money.js'
import { expected, id, optional, parse, text, textAs } from '../input/schemas.js'

const amount = z.int({ error: expected('a whole number of minor units, such as 1250 for 12.50') })

const line = z.object(
  { service: optional(id), resource: optional(id), date: optional(text.max(10)), amount },
  { error: expected('an object') },
)

const quote = z.object(
  {
    currency: optional(textAs(findCurrency, 'an ISO 4217 code, such as "EUR"')),
    lines: optional(z.array(line, { error: expected('a list') }).max(40_000)),
    total: amount.min(0, 'must not be negative'),
  },
  { error: expected('an object') },
)

/** A price that staff have set. What its lines leave of the total becomes a line of its own. */
export function readQuote(given: unknown, usual: Quote): Quote {
  const {
    currency = usual.currency,
    lines = usual.lines,
    total,
  } = parse(z.object({ quote }), { quote: given }).quote
  const sold = lines.filter(({ service }) => service !== undefined)
  const rest = total - sumOf(sold)
  return { total, currency, lines: rest === 0 ? sold : [...sold, { amount: rest }] }
}
