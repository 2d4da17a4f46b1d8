import type { PayloadRequest } from 'payload'

import type { Intent } from '../../booking/Intent.js'
import type { OfferSource } from '../../booking/reservations/Attempt.js'
import type { HoldRow } from '../../store/rows.js'
import type { Scope } from '../../store/transactions/Scope.js'
import type { MoneyRow } from '../ledger/rows.js'

import { afterHoldEnds } from '../../booking/holds/afterHoldEnds.js'
import { spendHold } from '../../booking/holds/conversion.js'
import { digest } from '../../booking/requests/secrets.js'
import { optionsOf } from '../../options/optionsOf.js'
import { findLatest } from '../../store/reading/findLatest.js'
import { holdTokenOf } from './keys.js'

/** It comes from the payment's id alone, so the booking is found even if the secret has changed. */
export const holdKeyOf = (id: string): string => digest(`checkout ${id}`)

export async function holdOf(
  req: PayloadRequest,
  id: string,
): Promise<NonNullable<Intent['hold']>> {
  const [row] = await findLatest<HoldRow>(req, optionsOf(req).slugs.holds, {
    token: { equals: holdTokenOf(req, id) },
  })
  return { key: holdKeyOf(id), row }
}

/** Ends a checkout's hold, and with it its claim on a waitlist offer. */
export async function freeSlot(
  req: PayloadRequest,
  scope: Scope,
  { id, order }: MoneyRow,
  { isBooked = false } = {},
): Promise<void> {
  // This first, so that the offer's place is never free in between.
  for (const { endHeldOffer } of optionsOf(req).extensions as OfferSource[]) {
    if (order?.offer) await endHeldOffer?.(req, scope, order.offer, isBooked)
  }
  const { row } = await holdOf(req, id)
  if (!row) return
  await spendHold(req, scope, row)
  await afterHoldEnds(req, row)
}
