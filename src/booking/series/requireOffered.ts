import type { PayloadRequest } from 'payload'

import type { Catalog, Part } from '../../engine/types.js'

import { quoteOf, soldParts } from '../../engine/prices.js'
import { optionsOf } from '../../options/optionsOf.js'
import { say } from '../../translations/translate.js'
import { forbidden, Refusal } from '../Refusal.js'

/** Customers and guests get as many dates as each service's `maxOccurrences`, and none that must be paid for. */
export function requireOffered(req: PayloadRequest, catalog: Catalog, dates: Part[][]): void {
  const amount = Math.min(
    ...[...catalog.services.values()].map(({ maxOccurrences = 0 }) => maxOccurrences),
  )
  const isPayable = (parts: Part[]): boolean => {
    const quote = quoteOf(soldParts(parts, catalog), catalog)
    return optionsOf(req).extensions.some(({ dueNow }) => quote && dueNow?.(req, quote, catalog))
  }
  if (amount === 0 || dates.some(isPayable))
    throw forbidden('rrule', say(req, 'errorNoSeries'), 'series_not_allowed')
  if (dates.length <= amount) return
  const message = say(req, 'errorSeriesTooLong', { amount })
  throw new Refusal({
    code: 'limit_reached',
    field: 'rrule',
    message,
    setting: 'maxOccurrences',
    status: 422,
  })
}
