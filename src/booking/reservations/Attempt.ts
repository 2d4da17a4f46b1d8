import type { PayloadRequest } from 'payload'

import type { Scope } from '../../store/transactions/Scope.js'
import type { Intent } from '../Intent.js'
import type { Session } from '../Session.js'
import type { Reservation } from './Reservation.js'

import { isolate } from '../../options/isolate.js'
import { optionsOf } from '../../options/optionsOf.js'
import { withIntent } from '../Intent.js'
import { toReservation } from './Reservation.js'

/** A booking that is ready to be written. `user` is who makes it, whoever is signed in. */
export type Attempt = {
  data: Record<string, unknown>
  intent: Intent
  user: PayloadRequest['user']
}

/** An offer whose place a checkout's hold keeps until then. */
export type HeldOffer = { id: string; until: string }

/** A feature whose offers can be taken by way of a checkout. */
export type OfferSource = {
  /** The offer is used up if it has been booked, and else stands as it did. */
  endHeldOffer?: (
    req: PayloadRequest,
    scope: Scope,
    offer: HeldOffer,
    isBooked: boolean,
  ) => Promise<void>
  /** The booking of the offer that the input names, if it names one. Its guards hand the place to the hold. */
  holdOffer?: (
    session: Session,
    input: unknown,
    until: string,
  ) => Promise<(Attempt & { offer: HeldOffer }) | undefined>
}

export async function createFrom(
  shared: PayloadRequest,
  { data, intent, user }: Attempt,
  overrideAccess: boolean,
): Promise<Reservation> {
  const own = user === shared.user ? shared : Object.assign(isolate(shared, 'user'), { user })
  const req = withIntent(own, intent)
  const collection = optionsOf(req).slugs.reservations
  return toReservation(
    await req.payload.create({ collection, data: { ...data }, depth: 0, overrideAccess, req }),
  )
}
