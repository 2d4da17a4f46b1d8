import { z } from 'zod'

import type { Id } from '../../engine/types.js'
import type { BookingFields, ReservationFields } from '../../store/rows.js'
import type { Guard } from '../checks/Guard.js'
import type { Intent } from '../Intent.js'
import type { Session } from '../Session.js'
import type { Attempt } from './Attempt.js'
import type { Reservation } from './Reservation.js'

import { optionsOf } from '../../options/optionsOf.js'
import { ExternalBusy } from '../../store/timetable/ExternalBusy.js'
import { conversionGuard, findHold, withHeldDefaults } from '../holds/conversion.js'
import { count, dateTime, expected, flag, id, optional, parse, text } from '../input/schemas.js'
import { MAX_ITEMS } from '../input/statedLimits.js'
import { requireResourceAt } from '../placement/requireLocation.js'
import { resourcesFor } from '../placement/resourcesFor.js'
import { invalid, tooLarge } from '../Refusal.js'
import { verifyVisitor } from '../requests/verifyVisitor.js'
import { createFrom } from './Attempt.js'
import { isWalkIn } from './isWalkIn.js'
import { onFirstFree } from './onFirstFree.js'

const digits = z.union([text, z.number().transform(String)], { error: expected('a text') })
const object = { error: expected('an object') }

const entry = {
  endTime: optional(dateTime),
  guestCount: optional(count),
  service: optional(id),
  startTime: optional(dateTime),
}

/** Other keys are the host's own fields. */
export const bookSchema = z.looseObject({
  ...entry,
  /** By question id. */
  answers: optional(z.record(z.string(), z.unknown(), object)),
  bookerLocale: optional(text),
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
  /** An id, or `primary`. */
  location: optional(id),
  notes: optional(text),
  overrideRules: optional(flag),
  resource: optional(id),
  status: optional(text),
  timezone: optional(text),
})

export type BookInput = z.input<typeof bookSchema>

export type BookingRequest = { fields: ReservationFields; intent: Intent; location?: Id }

/** Reads a request to book, and finds out as whom it is made. */
export async function readBooking(
  session: Session,
  input: unknown,
  { isPreview = false } = {},
): Promise<BookingRequest> {
  const { items } = (input ?? {}) as { items?: unknown }
  if (Array.isArray(items) && items.length > MAX_ITEMS) {
    throw tooLarge('items', `A booking may have at most ${MAX_ITEMS} items.`)
  }
  // An app's own field of that name gets the value, whatever it is, as any other of its fields.
  const { flattenedFields } =
    session.req.payload.collections[optionsOf(session.req).slugs.reservations]!.config
  const isAppsField = flattenedFields.some(({ name }) => name === 'location')
  const schema = isAppsField
    ? (bookSchema.omit({ location: true }) as unknown as typeof bookSchema)
    : bookSchema
  const { _id, createdAt, holdToken, id: ownId, updatedAt, ...given } = parse(schema, input)
  const location = isAppsField ? undefined : given.location
  if (!isAppsField) delete given.location
  if (!isPreview) await verifyVisitor(session.req, session.actor)
  const hold = holdToken ? await findHold(session.req, holdToken) : undefined
  // Said before anything else, since what the hold would have filled in is now missing.
  if (hold && !hold.row) await conversionGuard(hold).check?.(session.req)
  if (hold && !hold.row && given.service === undefined)
    throw invalid(
      'service',
      '"service" is required, since the hold has been released or never was.',
    )
  const fields = withHeldDefaults(given, hold?.row)
  const asStaff = await isWalkIn(session, fields, hold?.row)
  // The blocks and limits that it would lift are not the owner's alone.
  if (asStaff) delete fields.overrideRules
  const intent: Intent = {
    actor: asStaff ? { kind: 'staff' } : session.actor,
    externalBusy: new ExternalBusy(),
    hold,
  }

  return { fields, intent, location }
}

/** Gives `take` the request's booking on the named resource, or on each free one in turn. */
export async function attemptBooking<T>(
  session: Session,
  input: unknown,
  take: (attempt: Attempt) => Promise<T>,
): Promise<T> {
  const { fields, intent, location } = await readBooking(session, input)
  const bookOn = (resource: BookingFields['resource'], guards?: Guard[]): Promise<T> =>
    take({ data: { ...fields, resource }, intent: { ...intent, guards }, user: session.req.user })
  if (fields.resource === undefined)
    return onFirstFree(session, { fields, location }, intent, bookOn)
  await requireResourceAt(session.req, fields.resource, location)
  return bookOn(fields.resource)
}

export const book = (session: Session, input: unknown): Promise<Reservation> =>
  attemptBooking(session, input, (attempt) =>
    session.write(
      (req) => createFrom(req, attempt, session.overrideAccess),
      () => resourcesFor(session.req, attempt.data),
    ),
  )
