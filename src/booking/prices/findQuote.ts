import { z } from 'zod'

import type { Session } from '../Session.js'
import type { QuoteAnswer } from './QuoteAnswer.js'

import { optionsOf } from '../../options/optionsOf.js'
import { rangeOf } from '../checks/loadRuleContext.js'
import { itemsSchema } from '../input/itemsSchema.js'
import { readId } from '../input/readValues.js'
import { count, dateTime, id, optional, parse } from '../input/schemas.js'
import { hideStaffOnly, loadCatalogFor } from '../placement/loadCatalogFor.js'
import { place } from '../placement/place.js'
import { toFields } from '../placement/toFields.js'
import { invalid } from '../Refusal.js'
import { priceParts, soldIn, withDueNow } from './priceParts.js'

export const quoteSchema = z.object({
  endTime: optional(dateTime),
  guestCount: optional(count),
  items: itemsSchema,
  /** Left out: the first that offers the service. */
  resource: optional(id),
  service: id,
  startTime: dateTime,
})

export type QuoteInput = z.input<typeof quoteSchema>

/** What a booking would cost, whether or not its time is free. */
export async function findQuote(
  { actor, req }: Pick<Session, 'actor' | 'req'>,
  input: unknown,
): Promise<QuoteAnswer> {
  if (!optionsOf(req).currency)
    throw new Error('Prices are off. Pass a currency to payloadReserve().')
  const { resource: given, ...fields } = parse(quoteSchema, input)
  const named = { ...fields, resource: given === 'any' ? undefined : given }
  const catalog = await loadCatalogFor(req, named)
  hideStaffOnly(req, actor, named, catalog)
  const service = readId(req, 'service', fields.service)
  const resource =
    named.resource ??
    [...catalog.resources.values()].find(({ services }) => services.includes(service))?.id
  if (resource === undefined)
    throw invalid('resource', 'No resource offers this service.', 'no_resources')

  const placement = place(req, catalog, { fields: { ...fields, resource }, trusted: false })
  const { parts } = placement
  rangeOf(parts)
  return withDueNow(req, priceParts(soldIn(toFields(placement), catalog), catalog)!, catalog)
}
