import type { PayloadRequest } from 'payload'

import type { Balance } from '../../engine/prices.js'
import type { Id } from '../../engine/types.js'
import type { Extension } from '../../options/Extension.js'
import type { ReservationRow } from '../../store/rows.js'
import type { MoneyRow } from './rows.js'

import { shareOf, sumOf } from '../../engine/money.js'
import { optionsOf } from '../../options/optionsOf.js'
import { quoteIn } from '../../store/schema/addedFields.js'
import { DESK, findMoney, limitsOf } from './rows.js'

export const isPaid = ({ status, type }: MoneyRow): boolean =>
  type === 'payment' && status === 'succeeded'

export const isPaidOnline = (row: MoneyRow): boolean => isPaid(row) && row.provider !== DESK

/** One that is on its way counts, so that it cannot be asked for twice. */
const isRefunded = ({ status, type }: MoneyRow): boolean => type === 'refund' && status !== 'failed'

/** What the business still has of these payments. */
export const keptOf = (rows: MoneyRow[]): number =>
  sumOf(rows.filter(isPaid)) - sumOf(rows.filter(isRefunded))

export const leftOf = (payment: MoneyRow, rows: MoneyRow[]): number =>
  Math.max(keptOf([payment, ...rows.filter((each) => each.payment === payment.id)]), 0)

/** What a cancellation returns. One that was reopened and is cancelled again has had its share. */
export function refundOf(
  req: PayloadRequest,
  payment: MoneyRow,
  rows: MoneyRow[],
  byBooker: boolean,
): number {
  const had = sumOf(
    rows.filter(
      (row) => isRefunded(row) && row.payment === payment.id && row.cause === 'cancellation',
    ),
  )
  const percent = byBooker ? (payment.refundPercent ?? 100) : 100
  const share = Math.max(shareOf(leftOf(payment, rows) + had, percent, 100) - had, 0)
  return share - (share % limitsOf(req, payment.currency).step)
}

export const moneyOf = (req: PayloadRequest, reservation: Id): Promise<MoneyRow[]> =>
  findMoney(req, { reservation: { equals: reservation } })

/** Nothing is due for a booking that is cancelled. */
export function toBalance(
  req: PayloadRequest,
  booking: ReservationRow,
  rows: MoneyRow[],
): Balance | undefined {
  const quote = quoteIn(req, booking)
  const currency = rows[0]?.currency ?? quote?.currency
  if (!currency) return undefined
  const isOwing = quote && booking.status !== optionsOf(req).statusMachine.cancelStatus
  const online = rows.find(isPaidOnline)
  return {
    currency,
    due: isOwing ? quote.total - keptOf(rows) : 0,
    paid: sumOf(rows.filter(isPaid)),
    refundable: online && isOwing ? refundOf(req, online, rows, true) : 0,
    refunded: sumOf(rows.filter(isRefunded)),
  }
}

export const loadBalance = async (
  req: PayloadRequest,
  booking: ReservationRow,
): Promise<Balance | undefined> => toBalance(req, booking, await moneyOf(req, booking.id))

export const keptFor: NonNullable<Extension['keptFor']> = async (req, bookings) =>
  (bookings.length > 0 ? await findMoney(req, { reservation: { in: bookings } }) : [])
    .map((row) => ({
      amount: keptOf([row]),
      booking: row.reservation!,
      currency: row.currency,
      date: row.settledAt ?? row.createdAt,
    }))
    .filter(({ amount }) => amount !== 0)
