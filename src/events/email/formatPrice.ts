import type { PayloadRequest } from 'payload'

import type { ReservationRow } from '../../store/rows.js'
import type { Values } from './wording.js'

import { balanceOf } from '../../booking/prices/balanceOf.js'
import { quoteIn } from '../../store/schema/addedFields.js'
import { Format } from '../../translations/format.js'

/** Each is empty where it would say nothing. A booking that has ended has no total. */
export async function formatPrice(
  req: PayloadRequest,
  row: ReservationRow | undefined,
  locale: string,
  hasEnded: boolean,
): Promise<Pick<Values, 'due' | 'owed' | 'paid' | 'refunded' | 'total'>> {
  const quote = quoteIn(req, row)
  const { due = 0, paid = 0, refunded = 0 } = (quote && (await balanceOf(req, row!))) ?? {}
  const money = (amount: number, isShown = amount > 0): string =>
    quote && isShown ? new Format(locale).money(amount, quote.currency) : ''
  return {
    due: money(paid && due),
    owed: money(-due),
    paid: money(paid),
    refunded: money(refunded),
    total: money(quote?.total ?? 0, Boolean(quote?.lines.length) && !hasEnded),
  }
}
