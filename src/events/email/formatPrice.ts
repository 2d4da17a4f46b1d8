import type { PayloadRequest } from 'payload'

import type { ReservationRow } from '../../store/rows.js'
import type { Values } from './wording.js'

import { balanceOf } from '../../booking/prices/balanceOf.js'
import { quoteIn } from '../../store/schema/addedFields.js'
import { Format } from '../../translations/format.js'

/** Each is empty where it would say nothing: with no price, or with no payment. */
export async function formatPrice(
  req: PayloadRequest,
  row: ReservationRow | undefined,
  locale: string,
): Promise<Pick<Values, 'due' | 'paid' | 'total'>> {
  const quote = quoteIn(req, row)
  if (!quote?.lines.length) return { due: '', paid: '', total: '' }
  const money = (amount: number): string => new Format(locale).money(amount, quote.currency)
  const { due = 0, paid = 0, refunded = 0 } = (await balanceOf(req, row!)) ?? {}
  return {
    due: paid > 0 && due !== 0 ? money(due) : '',
    paid: paid > refunded ? money(paid - refunded) : '',
    total: money(quote.total),
  }
}
