import type { PayloadRequest } from 'payload'

import type { Actor } from '../../access/actorOf.js'
import type { ReservationRow } from '../../store/rows.js'
import type { Session } from '../Session.js'

import { isPublic } from '../../access/actorOf.js'
import { mayAccess } from '../../access/mayAccess.js'
import { optionsOf } from '../../options/optionsOf.js'
import { findReservation } from '../../store/bookings/findReservation.js'
import { forbidden, notFound, unauthenticated } from '../Refusal.js'
import { secretsMatch } from '../requests/secrets.js'

export type Claim = { field: string; id: unknown; token?: string }

/** Finds the reservation for staff, its customer or whoever has its token, and says who that is. */
export async function authorize(
  { actor, overrideAccess }: Session,
  req: PayloadRequest,
  { field, id: given, token }: Claim,
): Promise<{ actor: Actor; row: ReservationRow }> {
  if (isPublic(actor) && !req.user && !token) {
    throw unauthenticated("Sign in, or send the booking's token.")
  }
  const row = await findReservation(req, given)

  const isOwner = actor.kind === 'customer' && row?.customer === actor.id
  if (token && !isOwner && actor.kind !== 'staff') {
    // The answer is the same whether or not the reservation exists.
    if (!row?.cancellationToken || !secretsMatch(row.cancellationToken, token.trim())) {
      throw forbidden('token', 'This token does not belong to this reservation.')
    }
    return { actor: { kind: 'guest' }, row }
  }
  const isChecked = actor.kind === 'staff' && !overrideAccess
  if (
    !row ||
    (isChecked && !(await mayAccess(req, 'read', optionsOf(req).slugs.reservations, row.id)))
  )
    throw notFound(field, 'reservation')
  if (isPublic(actor) && !isOwner) throw forbidden(field, 'This reservation is not yours.')
  return { actor, row }
}
