import type { PayloadRequest } from 'payload'

import type { Actor } from '../../access/actorOf.js'
import type { Guard } from '../../booking/checks/Guard.js'
import type { Intent } from '../../booking/Intent.js'
import type { Attempt, OfferSource } from '../../booking/reservations/Attempt.js'
import type { Reservation } from '../../booking/reservations/Reservation.js'
import type { Session } from '../../booking/Session.js'
import type { EntryRow } from '../entries.js'

import { isPublic } from '../../access/actorOf.js'
import { parse } from '../../booking/input/schemas.js'
import { sameInstant } from '../../booking/placement/fingerprint.js'
import { conflict, isRefusal } from '../../booking/Refusal.js'
import { digest } from '../../booking/requests/secrets.js'
import { createFrom } from '../../booking/reservations/Attempt.js'
import { bookSchema } from '../../booking/reservations/book.js'
import { optionsOf } from '../../options/optionsOf.js'
import { WAITLIST_PREFIX } from '../../sdk/waitlistTypes.js'
import { lock } from '../../store/locks/lock.js'
import { addedFields } from '../../store/schema/addedFields.js'
import { ExternalBusy } from '../../store/timetable/ExternalBusy.js'
import { say } from '../../translations/translate.js'
import {
  around,
  changeEntry,
  entryLock,
  findEntry,
  isHeld,
  statusNow,
  wantedTime,
} from '../entries.js'
import { settle } from '../offers/settle.js'
import { claimEntry, claimSchema } from './claimEntry.js'

export const acceptSchema = claimSchema.extend({
  answers: bookSchema.shape.answers,
  notes: bookSchema.shape.notes,
})

const noOffer = (req: PayloadRequest): Error =>
  conflict('id', say(req, 'waitlistErrorNoOffer'), 'no_offer')

const isOpen = (req: PayloadRequest, entry?: EntryRow): entry is EntryRow =>
  entry !== undefined && statusNow(req, entry) === 'offered' && !isHeld(entry)

/** The offer must still be the same when its booking or hold is written, and is used up with it. */
const offerGuard = (entry: EntryRow, outcome: Partial<EntryRow>): Guard => ({
  after: (req, scope) => changeEntry(req, scope, entry, outcome),
  async check(req) {
    const current = await findEntry(req, entry.id)
    if (!isOpen(req, current) || current.offeredAt !== entry.offeredAt) throw noOffer(req)
  },
  locks: [entryLock(entry)],
})

/** Whoever has the token books as the person who waited, whoever is signed in. */
async function bookerFrom(
  { actor, req }: Session,
  { customer }: EntryRow,
): Promise<{ actor: Actor; user: PayloadRequest['user'] }> {
  if (!isPublic(actor)) return { actor, user: req.user }
  if (!customer) return { actor: { kind: 'guest' }, user: null }
  const collection = optionsOf(req).slugs.customers
  const doc = await req.payload.findByID({
    collection,
    depth: 0,
    disableErrors: true,
    id: customer,
    req,
  })
  if (!doc) throw noOffer(req)
  return { actor: { id: customer, kind: 'customer' }, user: { ...doc, collection } }
}

/** The booking of what has been offered, under the rules as they were when it was. */
async function readOffer(
  session: Session,
  input: unknown,
  outcome: Partial<EntryRow>,
): Promise<Attempt & { entry: EntryRow }> {
  const { answers, notes, ...claim } = parse(acceptSchema, input)
  const claimed = await claimEntry(session, claim)
  // Its turn may have come with nobody having looked.
  if (claimed.status === 'waiting') await settle(session.req, around(wantedTime(claimed)))
  const entry = await findEntry(session.req, claimed.id)
  if (!isOpen(session.req, entry)) throw noOffer(session.req)

  const { actor, user } = await bookerFrom(session, entry)
  const { bookerLocale, createdAt, customer, guest, id, offer, offerExpiresAt, timezone } = entry
  const { endTime, guestCount, resource, service, startTime } = offer!
  const row = {
    ...offer,
    createdAt,
    expiresAt: offerExpiresAt!,
    id,
    token: '',
    updatedAt: createdAt,
  }
  const intent: Intent = {
    actor,
    externalBusy: new ExternalBusy(),
    guards: [offerGuard(entry, outcome)],
    hold: { isClaim: true, key: digest(id), row },
  }
  const data = {
    ...(customer ? { customer } : { guest }),
    ...(addedFields(session.req, 'reservations', 'bookerLocale').length > 0 && { bookerLocale }),
    answers: answers ?? entry.answers,
    endTime,
    guestCount,
    notes: notes ?? entry.notes,
    resource,
    service,
    startTime,
    timezone,
  }
  return { data, entry, intent, user }
}

export async function accept(session: Session, input: unknown): Promise<Reservation> {
  const attempt = await readOffer(session, input, { status: 'booked' })
  return session
    .write((req) => createFrom(req, attempt, session.overrideAccess))
    .catch((error: unknown) => {
      throw isRefusal(error, 'hold_used') ? noOffer(session.req) : error
    })
}

export const holdOffer: OfferSource['holdOffer'] = async (session, input, until) => {
  const { id, token } = (input ?? {}) as Record<string, unknown>
  const isOffer = [id, token].some(
    (each) => typeof each === 'string' && each.trim().startsWith(WAITLIST_PREFIX),
  )
  if (!isOffer) return undefined
  const { entry, ...attempt } = await readOffer(session, input, { heldUntil: until })
  return { ...attempt, offer: { id: entry.id, until } }
}

export const endHeldOffer: OfferSource['endHeldOffer'] = async (
  req,
  scope,
  { id, until },
  isBooked,
) => {
  await lock(req, scope, [entryLock({ id })])
  const entry = await findEntry(req, id)
  if (entry && sameInstant(entry.heldUntil, until))
    await changeEntry(req, scope, entry, { heldUntil: null, ...(isBooked && { status: 'booked' }) })
}
