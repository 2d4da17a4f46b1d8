import type { PayloadRequest, Where } from 'payload'

import type { Actor } from '../../access/actorOf.js'
import type { HeldOffer } from '../../booking/reservations/Attempt.js'
import type { Quote } from '../../engine/prices.js'
import type { Id } from '../../engine/types.js'
import type { BookingFields } from '../../store/rows.js'
import type { CheckoutRequest, PaymentProvider } from '../types.js'

import { optionsOf } from '../../options/optionsOf.js'
import { lockKey } from '../../store/locks/lock.js'
import { findLatest } from '../../store/reading/findLatest.js'

/** The provider of money that staff have taken or given back themselves. */
export const DESK = 'desk'

/** All that it takes to make a checkout's booking later. */
export type Order = {
  actor: Actor
  checkout: Omit<CheckoutRequest, 'returnUrl'>
  data: Record<string, unknown>
  /** The same person's payments for the same booking, as they were when it began. */
  earlier?: string[]
  locale?: string
  offer?: HeldOffer
  overrideAccess: boolean
  quote: Quote
  user?: { collection: string; id: Id }
}

/** A payment, from the start of its checkout, or a refund. */
export type MoneyRow = {
  amount: number
  attempts?: null | number
  /** A keyed digest of who is paying. */
  bookerKey?: null | string
  /** A refund's. `unbooked`: its payment came too late, or twice. */
  cause?: 'cancellation' | 'provider' | 'staff' | 'unbooked' | null
  /** The provider's id for the money, once a checkout is paid. */
  charge?: null | string
  createdAt: string
  currency: string
  /** When the job is next to look at a pending one. */
  dueAt?: null | string
  /** On a pending payment: why it is not to be booked. */
  failure?: null | string
  id: string
  needsAttention?: boolean | null
  order?: null | Order
  /** The payment that a refund is of. */
  payment?: null | string
  place: BookingFields
  provider: string
  providerId?: null | string
  /** As it was when the booker paid. */
  refundPercent?: null | number
  reservation?: Id | null
  /** When it got its status, unless that is `pending`. */
  settledAt?: null | string
  status: 'expired' | 'failed' | 'pending' | 'succeeded'
  /** The same for one person's checkouts of one booking. */
  twinKey?: null | string
  type: 'payment' | 'refund'
  url?: null | string
}

export const iso = (instant = Date.now()): string => new Date(instant).toISOString()

/** The oldest first. */
export const findMoney = async (req: PayloadRequest, where: Where): Promise<MoneyRow[]> =>
  (await findLatest<MoneyRow>(req, optionsOf(req).slugs.payments, where)).sort(
    (a, b) => Date.parse(a.createdAt) - Date.parse(b.createdAt),
  )

export const findOne = async (req: PayloadRequest, id: string): Promise<MoneyRow | undefined> =>
  (await findMoney(req, { id: { equals: id } }))[0]

export const findTwins = async (
  req: PayloadRequest,
  { twinKey }: Pick<MoneyRow, 'twinKey'>,
): Promise<MoneyRow[]> =>
  twinKey ? findMoney(req, { status: { equals: 'succeeded' }, twinKey: { equals: twinKey } }) : []

/** A checkout is settled under this, and so in turn with its twins. */
export const checkoutLock = ({ id, twinKey }: Pick<MoneyRow, 'id' | 'twinKey'>): string =>
  lockKey('checkout', twinKey ?? id)

/** What has been paid is refunded under this: a booking's money together, or a payment without one. */
export const moneyLock = ({ id, payment, reservation }: Partial<MoneyRow>): string =>
  lockKey('money', reservation ?? payment ?? id!)

/** Undefined where the site has gone over to another since. */
export function providerOf(req: PayloadRequest, row: MoneyRow): PaymentProvider | undefined {
  const { provider } = optionsOf(req).payments!
  return provider.name === row.provider ? provider : undefined
}

export const limitsOf = (req: PayloadRequest, currency: string): { least: number; step: number } =>
  optionsOf(req).payments!.provider.limitsOf?.(currency) ?? { least: 1, step: 1 }
