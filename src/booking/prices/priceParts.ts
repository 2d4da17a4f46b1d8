import type { PayloadRequest } from 'payload'

import type { Quote } from '../../engine/prices.js'
import type { Catalog, Part } from '../../engine/types.js'
import type { BookingFields } from '../../store/rows.js'
import type { QuoteAnswer } from './QuoteAnswer.js'

import { partsOf } from '../../engine/parts.js'
import { quoteOf, soldParts } from '../../engine/prices.js'
import { optionsOf } from '../../options/optionsOf.js'
import { toDraft } from '../../store/bookings/toDraft.js'
import { tooLarge } from '../Refusal.js'

export function soldIn(row: BookingFields, catalog: Catalog): Part[] {
  const draft = toDraft(row)
  return soldParts(partsOf(draft, catalog), catalog, draft.items)
}

/** Undefined while prices are off. */
export function priceParts(sold: Part[], catalog: Catalog): Quote | undefined {
  const quote = quoteOf(sold, catalog)
  if (quote && !Number.isSafeInteger(quote.total))
    throw tooLarge('service', 'The total is too large.')
  return quote
}

export const withDueNow = (req: PayloadRequest, quote: Quote, catalog: Catalog): QuoteAnswer => ({
  ...quote,
  dueNow: Math.max(
    0,
    ...optionsOf(req).extensions.map(({ dueNow }) => dueNow?.(req, quote, catalog) ?? 0),
  ),
})
