import type { PayloadRequest } from 'payload'

import { isolateObjectProperty } from 'payload'

import type { Work } from '../../store/transactions/transact.js'
import type { Intent } from '../Intent.js'
import type { Session } from '../Session.js'
import type { Reservation } from './Reservation.js'

import { optionsOf } from '../../options/optionsOf.js'
import { withIntent } from '../Intent.js'
import { toReservation } from './Reservation.js'

/** A booking that is ready to be written. `user` is who makes it, whoever is signed in. */
export type Attempt = {
  data: Record<string, unknown>
  intent: Intent
  user: PayloadRequest['user']
}

/** A feature whose offers can be taken by way of a checkout. */
export type OfferSource = {
  /**
   * The booking of the offer that the input names, if it names one. Its guards hand the place over to
   * a hold that lasts until then, and `giveBack` undoes that.
   */
  holdOffer?: (
    session: Session,
    input: unknown,
    until: string,
  ) => Promise<(Attempt & { giveBack: Work<void> }) | undefined>
}

export async function createFrom(
  shared: PayloadRequest,
  { data, intent, user }: Attempt,
  overrideAccess: boolean,
): Promise<Reservation> {
  const own =
    user === shared.user ? shared : Object.assign(isolateObjectProperty(shared, 'user'), { user })
  const req = withIntent(own, intent)
  const collection = optionsOf(req).slugs.reservations
  return toReservation(
    await req.payload.create({ collection, data: { ...data }, depth: 0, overrideAccess, req }),
  )
}
