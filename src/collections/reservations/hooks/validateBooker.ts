import { randomUUID } from 'node:crypto'

import type { CustomerRow } from '../../../store/people/findCustomerRows.js'
import type { GuestFields, ReservationFields } from '../../../store/rows.js'
import type { HookArgs } from '../Call.js'

import { GUEST_DETAILS, readGuest } from '../../../booking/input/readGuest.js'
import { isBlank, readId } from '../../../booking/input/readValues.js'
import { sameValue } from '../../../booking/placement/fingerprint.js'
import { loadCatalogFor } from '../../../booking/placement/loadCatalogFor.js'
import { forbidden, invalid, notFound, unauthenticated } from '../../../booking/Refusal.js'
import { readOnce } from '../../../booking/series/writeTogether.js'
import { guestKeyOf, phoneFieldsOf } from '../../../store/people/Booker.js'
import { findCustomerRows } from '../../../store/people/findCustomerRows.js'
import { say } from '../../../translations/translate.js'
import { beforeChange } from '../Call.js'

const hasGuest = ({ guest }: ReservationFields): boolean =>
  GUEST_DETAILS.some((name) => !isBlank(guest?.[name]))

/** Staff may take a guest's booking for any service. */
async function allowsGuests({ call, change, data, req }: HookArgs): Promise<boolean> {
  if (call.actor.kind === 'staff') return true
  change.catalog ??= await loadCatalogFor(req, data)
  return [...change.catalog.services.values()].every((service) => service.allowsGuests)
}

async function validateCustomer({
  call: { actor, intent },
  data,
  req,
}: HookArgs): Promise<CustomerRow> {
  const customer = (data.customer = readId(req, 'customer', data.customer))
  if (actor.kind === 'customer' && actor.id === customer) return req.user!
  const [found] = await readOnce(intent, `customer ${customer}`, () =>
    findCustomerRows(req, { customer }),
  )
  if (!found) throw notFound('customer', 'customer')
  return found
}

async function validateGuest(args: HookArgs): Promise<void> {
  const { call, data, previous, req } = args
  const wasAllowed = previous && hasGuest(previous) && sameValue(data.service, previous.service)
  if (!wasAllowed && !(await allowsGuests(args))) {
    throw forbidden('guest', say(req, 'errorNoGuests'), 'guest_booking_not_allowed')
  }
  data.guest = readGuest(req, data.guest!)
  // The link that went to the old address, which may be a stranger's, must open nothing.
  const isReaddressed = previous && guestKeyOf(previous.guest) !== guestKeyOf(data.guest)
  if (isReaddressed || !data.cancellationToken)
    data.cancellationToken = call.intent?.series?.token ?? randomUUID()
}

/** A reservation is for a customer or for a guest, never both or neither. */
export const validateBooker = beforeChange(async (args) => {
  const { call, data, previous, req } = args
  const isAsBefore =
    previous &&
    sameValue(data.customer, previous.customer) &&
    sameValue(data.service, previous.service) &&
    GUEST_DETAILS.every((name) => sameValue(data.guest?.[name], previous.guest?.[name]))
  // One whose booker was erased stays nameless, whatever else staff change.
  if (isAsBefore || (previous?.erasedAt && isBlank(data.customer) && !hasGuest(data))) {
    data.customer = previous.customer
    return
  }

  let contact: CustomerRow | GuestFields
  if (!isBlank(data.customer)) {
    if (hasGuest(data)) throw invalid('guest', say(req, 'errorBothBookers'))
    contact = await validateCustomer(args)
    // Whoever booked it as a guest no longer has a say.
    if (previous?.cancellationToken) data.cancellationToken = null
  } else if (hasGuest(data)) {
    await validateGuest(args)
    contact = data.guest!
  } else if (call.actor.kind === 'guest' && !(await allowsGuests(args))) {
    throw unauthenticated(say(req, 'errorSignIn'), 'customer')
  } else {
    const field = call.actor.kind === 'guest' ? 'guest' : 'customer'
    throw invalid(field, say(req, 'errorNoBooker'))
  }
  Object.assign(data, { guestKey: guestKeyOf(contact) ?? null, ...phoneFieldsOf(contact) })
})
