import type { PayloadRequest } from 'payload'

import type { Quote } from '../../engine/prices.js'
import type { Catalog, Id } from '../../engine/types.js'

import { shareOf, sumOf } from '../../engine/money.js'
import { limitsOf } from '../ledger/rows.js'

export const DEFAULT_DEPOSIT = 20

type Settings = { depositPercent?: number; payment?: string; refundPercent?: number }

/** For each service of the quote that takes payment: its share, and what a cancellation returns. */
export function termsOf(
  { lines }: Quote,
  { services }: Catalog,
): { amount: number; refundPercent: number; service: Id }[] {
  return [...new Set(lines.flatMap(({ service }) => service ?? []))].flatMap((service) => {
    const {
      depositPercent = DEFAULT_DEPOSIT,
      payment,
      refundPercent = 100,
    } = (services.get(service)?.extras ?? {}) as Settings
    if (payment !== 'deposit' && payment !== 'full') return []
    const total = sumOf(lines.filter((line) => line.service === service))
    return {
      amount: shareOf(total, payment === 'full' ? 100 : depositPercent, 100),
      refundPercent,
      service,
    }
  })
}

/** A deposit is raised to the least that can be charged. A total below that is paid at the desk. */
export function dueNow(req: PayloadRequest, quote: Quote, catalog: Catalog): number {
  const terms = termsOf(quote, catalog)
  const { least, step } = limitsOf(req, quote.currency)
  const isPriced = ({ service }: { service: Id }): boolean =>
    quote.lines.some((line) => line.service === service && line.amount > 0)
  if (quote.total < least || !terms.some(isPriced)) return 0
  const due = Math.min(Math.max(sumOf(terms), least), quote.total)
  return due - (due % step)
}
