import { isDeepStrictEqual } from 'node:util'

import type { Part } from '../../../engine/types.js'

import { isPublic } from '../../../access/actorOf.js'
import { loadCatalogFor } from '../../../booking/placement/loadCatalogFor.js'
import { priceParts, soldIn } from '../../../booking/prices/priceParts.js'
import { readQuote } from '../../../booking/prices/readQuote.js'
import { addedFields } from '../../../store/schema/addedFields.js'
import { beforeChange } from '../Call.js'

/** A booking keeps its price, or its hold's, until its time, length, service or party changes. */
export const calculateQuote = beforeChange(async ({ call, change, data, previous, req }) => {
  if (addedFields(req, 'reservations', 'quote').length === 0) return
  if (call.intent?.paidFor) return { ...data, quote: call.intent.paidFor }
  const isSet = !isDeepStrictEqual(data.quote ?? null, previous?.quote ?? null)
  if (!isSet && !change.placed && data.guestCount === (previous?.guestCount ?? 1)) return

  const catalog = (change.catalog = await loadCatalogFor(req, data, change.catalog))
  const sold = soldIn(data, catalog)
  const usual = priceParts(sold, catalog)!
  if (isSet) return { ...data, quote: data.quote ? readQuote(data.quote, usual) : usual }

  // Staff may give a booking to another resource at its price. Its booker pays for their choice.
  const shapeOf = (parts: Part[]): string =>
    parts
      .map(({ end, guests, resource, service, start }) => [
        service,
        start,
        end,
        guests,
        isPublic(call.actor) && resource,
      ])
      .join(';')
  const was = previous ?? change.agreed
  const stands = was?.quote && shapeOf(soldIn(was, catalog)) === shapeOf(sold)
  return { ...data, quote: stands ? was.quote : usual }
})
