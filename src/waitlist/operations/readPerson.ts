import type { Session } from '../../booking/Session.js'
import type { Service } from '../../engine/types.js'
import type { EntryRow } from '../entries.js'
import type { JoinFields } from './joinSchema.js'

import { isPublic } from '../../access/actorOf.js'
import { readableBooker } from '../../booking/callers/bookerFor.js'
import { assertStorable } from '../../booking/input/assertStorable.js'
import { readGuest } from '../../booking/input/readGuest.js'
import { readId } from '../../booking/input/readValues.js'
import { loadQuestions, readAnswers } from '../../booking/public/questions.js'
import { forbidden, invalid, unauthenticated } from '../../booking/Refusal.js'
import { canonicalLocale, validateEmail } from '../../collections/fields/personFields.js'
import { guestKeyOf, phoneFieldsOf } from '../../store/people/Booker.js'
import { findCustomerRows } from '../../store/people/findCustomerRows.js'
import { say } from '../../translations/translate.js'

type Waiting = Pick<
  EntryRow,
  'answers' | 'bookerLocale' | 'customer' | 'guest' | 'guestKey' | 'notes' | 'phoneKey' | 'timezone'
>

const MAX_NOTES = 10_000
const MAX_LENGTHS = { name: 200, phone: 50 } as const

async function readContact(
  session: Session,
  fields: JoinFields,
  service: Service,
): Promise<Waiting> {
  const { actor, req } = session
  if (actor.kind === 'guest' && fields.customer !== undefined)
    throw forbidden('customer', 'Sign in to wait as a customer.')
  const customer = actor.kind === 'customer' ? actor.id : fields.customer
  if (customer !== undefined) {
    if (!isPublic(actor)) await readableBooker(session, customer)
    const [row] = await findCustomerRows(req, { customer: readId(req, 'customer', customer) })
    return { customer: row!.id, guestKey: guestKeyOf(row), ...phoneFieldsOf(row!) }
  }

  if (isPublic(actor) && !service.allowsGuests) {
    throw fields.guest
      ? forbidden('guest', say(req, 'errorNoGuests'), 'guest_booking_not_allowed')
      : unauthenticated(say(req, 'errorSignIn'), 'customer')
  }
  if (!fields.guest) throw invalid('guest', say(req, 'errorNoBooker'))
  const { email, name, phone } = readGuest(req, fields.guest)
  const guest = { email, name, phone }
  // An offer goes out by email. Staff can ring someone who has none.
  const isValid = email ? validateEmail!(email, { req } as never) === true : !isPublic(actor)
  if (!isValid) throw invalid('guest.email', say(req, 'waitlistErrorEmail'))
  for (const [field, most] of Object.entries(MAX_LENGTHS)) {
    if ((guest[field as keyof typeof MAX_LENGTHS]?.length ?? 0) > most)
      throw invalid(`guest.${field}`, `"guest.${field}" may have at most ${most} characters.`)
  }
  return { guest, guestKey: guestKeyOf(guest), ...phoneFieldsOf(guest) }
}

/** Who is waiting, and what their booking is to have. */
export async function readPerson(
  session: Session,
  fields: JoinFields,
  service: Service,
): Promise<Waiting> {
  const { req } = session
  const contact = await readContact(session, fields, service)
  assertStorable(fields)
  if ((fields.notes?.length ?? 0) > MAX_NOTES)
    throw invalid('notes', `"notes" may have at most ${MAX_NOTES} characters.`)
  const questions = service.asksQuestions ? await loadQuestions(req, service.id) : []
  const answers = readAnswers(req, questions, fields.answers, false)
  return {
    ...contact,
    answers: answers.length > 0 ? answers : null,
    bookerLocale: canonicalLocale(fields.bookerLocale),
    notes: fields.notes,
    timezone: fields.timezone?.name,
  }
}
