import { isPublic } from '../../../access/actorOf.js'
import { isBlank } from '../../../booking/input/readValues.js'
import { sameValue } from '../../../booking/placement/fingerprint.js'
import { forbidden } from '../../../booking/Refusal.js'
import { beforeChange } from '../Call.js'

/** Customers book as themselves, guests as guests, and neither hands a booking to someone else. */
export const enforceOwnership = beforeChange(({ call: { actor }, data, previous }) => {
  if (!isPublic(actor)) return
  if (previous) {
    if (sameValue(data.customer, previous.customer)) return
    throw forbidden('customer', 'Only staff may change whose reservation this is.')
  }
  if (actor.kind === 'customer') data.customer = actor.id
  else if (!isBlank(data.customer)) throw forbidden('customer', 'Sign in to book as a customer.')
})
