import { z } from 'zod'

import type { BookingFields } from '../../store/rows.js'
import type { Intent } from '../Intent.js'
import type { Session } from '../Session.js'
import type { Reservation } from './Reservation.js'

import { optionsOf } from '../../options/optionsOf.js'
import { ExternalBusy } from '../../store/timetable/ExternalBusy.js'
import { scopeOf } from '../../store/transactions/scopeOf.js'
import { findHold, withHeldDefaults } from '../holds/conversion.js'
import { count, dateTime, expected, flag, id, optional, parse, text } from '../input/schemas.js'
import { withIntent } from '../Intent.js'
import { isRefusal, tooLarge } from '../Refusal.js'
import { MAX_ITEMS } from '../statedLimits.js'
import { rankResources } from './rankResources.js'
import { toReservation } from './Reservation.js'

const digits = z.union([text, z.number().transform(String)], { error: expected('a text') })
const object = { error: expected('an object') }

const entry = {
  endTime: optional(dateTime),
  guestCount: optional(count),
  service: optional(id),
  startTime: optional(dateTime),
}

/** Other keys are the host's own fields. */
const schema = z.looseObject({
  ...entry,
  cancellationReason: optional(text),
  customer: optional(id),
  guest: optional(
    z.looseObject({ email: optional(text), name: optional(text), phone: optional(digits) }, object),
  ),
  holdToken: optional(text),
  idempotencyKey: optional(digits),
  items: optional(
    z.array(z.looseObject({ ...entry, resource: id }, object), { error: expected('a list') }),
  ),
  notes: optional(text),
  overrideRules: optional(flag),
  resource: optional(id),
  status: optional(text),
  timezone: optional(text),
})

export type BookInput = z.input<typeof schema>

/** Refusals that another resource might not meet. */
const isAboutResource = (error: unknown): boolean =>
  isRefusal(error) && ['blocked', 'limit_reached', 'slot_taken'].includes(error.refusal.code)

export async function book(session: Session, input: unknown): Promise<Reservation> {
  const { items } = (input ?? {}) as { items?: unknown }
  if (Array.isArray(items) && items.length > MAX_ITEMS) {
    throw tooLarge('items', `A booking may have at most ${MAX_ITEMS} items.`)
  }
  const { _id, createdAt, holdToken, id: ownId, updatedAt, ...given } = parse(schema, input)
  const hold = holdToken ? await findHold(session.req, holdToken) : undefined
  const fields = withHeldDefaults(given, hold?.row)
  const intent: Intent = { actor: session.actor, externalBusy: new ExternalBusy(), hold }

  const bookOn = (resource: BookingFields['resource']): Promise<Reservation> =>
    session.write(async (req) =>
      toReservation(
        await req.payload.create({
          collection: optionsOf(req).slugs.reservations,
          data: { ...fields, resource },
          depth: 0,
          overrideAccess: session.overrideAccess,
          req: withIntent(req, intent),
        }),
      ),
    )
  if (fields.resource !== undefined) return bookOn(fields.resource)

  const [first, ...others] = await rankResources(session, fields, intent)
  // A refusal ends a caller's own transaction, so there is no second try in it.
  const fallbacks = (await scopeOf(session.req)) ? [] : others
  let booking = bookOn(first)
  for (const resource of fallbacks) {
    booking = booking.catch((error: unknown) => {
      if (!isAboutResource(error)) throw error
      return bookOn(resource)
    })
  }
  return booking
}
