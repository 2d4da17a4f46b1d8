import type { CollectionSlug, PayloadRequest, Where } from 'payload'

import { z } from 'zod'

import type { Session } from '../booking/Session.js'
import type { Id } from '../engine/types.js'
import type { Booker } from '../store/people/Booker.js'
import type { CustomerRow } from '../store/people/findCustomerRows.js'
import type { ReservationFields, ReservationRow } from '../store/rows.js'

import { readable } from '../access/readable.js'
import { readId } from '../booking/input/readValues.js'
import { id, optional, parse, text } from '../booking/input/schemas.js'
import { invalid, notFound } from '../booking/Refusal.js'
import { requireStaff } from '../booking/Session.js'
import { folded } from '../engine/people.js'
import { optionsOf } from '../options/optionsOf.js'
import { nameOf } from '../store/details/nameOf.js'
import { bookedBy } from '../store/people/bookedBy.js'
import { bookerOf, contactKeysOf, samePerson } from '../store/people/Booker.js'
import { fillCustomerKeys, fillGuestKeys } from '../store/people/fillKeys.js'
import { accountKeysOf, findCustomerRows } from '../store/people/findCustomerRows.js'
import { findRows } from '../store/reading/findRows.js'

export const personSchema = z.object({
  customer: optional(id),
  email: optional(text),
  phone: optional(z.union([text, z.number().transform(String)])),
})

export type PersonInput = z.input<typeof personSchema>

/** All that the caller may reach of one person. */
export type Person = {
  accounts: CustomerRow[]
  /** Whether a booking, as it is or as some copy has it, is theirs. */
  owns: (booking: ReservationFields) => boolean
  keys: Booker[]
  reservations: ReservationRow[]
}

async function findReadable<Row extends { id: Id }>(
  session: Session,
  collection: CollectionSlug,
  given: Where,
): Promise<Row[]> {
  const where = await readable(session, collection, given)
  return where ? findRows<Row>(session.req, collection, { trash: true, where }) : []
}

/** Accounts and bookings that have these keys. */
async function findBy(
  session: Session,
  key: Booker,
): Promise<Pick<Person, 'accounts' | 'reservations'>> {
  const { slugs } = optionsOf(session.req)
  const ids = (await findCustomerRows(session.req, key, { trash: true })).map((row) => row.id)
  const accounts =
    ids.length > 0
      ? await findReadable<CustomerRow>(session, slugs.customers, { id: { in: ids } })
      : []
  const customers = accounts.map((row) => row.id)
  const isAsked = customers.length > 0 || key.email || key.phone
  const rows = isAsked
    ? await findReadable<ReservationRow>(session, slugs.reservations, bookedBy(key, customers))
    : []
  // An account's bookings go with the account, whatever it was once called.
  const reservations = rows.filter((row) =>
    row.customer ? customers.includes(row.customer) : samePerson(key, bookerOf(row)),
  )
  return { accounts, reservations }
}

function readKeys(req: PayloadRequest, input: unknown): Booker {
  const { customer, email, phone } = parse(personSchema, input)
  const keys = contactKeysOf({ email, phone })
  if (email !== undefined && !keys.email)
    throw invalid('email', '"email" must be an email address.')
  if (phone !== undefined && !keys.phone) throw invalid('phone', '"phone" must have digits.')
  if ((customer ?? email ?? phone) === undefined)
    throw invalid('email', '"email", "phone" or "customer" is required.')
  return {
    ...keys,
    customer: customer === undefined ? undefined : readId(req, 'customer', customer),
  }
}

/**
 * What is found by the given key shows the person's other keys, and those are followed too. A family
 * may share a phone, so beyond an account's own address that holds only where the name is the same.
 */
export async function findPerson(session: Session, input: unknown): Promise<Person> {
  requireStaff(session)
  const { req } = session
  const given = readKeys(req, input)
  await fillCustomerKeys(req)
  await fillGuestKeys(req)

  const first = await findBy(session, given)
  if (given.customer !== undefined && !first.accounts.some((row) => row.id === given.customer))
    throw notFound('customer', 'customer')
  const accounts = new Map(first.accounts.map((row) => [row.id, row]))
  const reservations = new Map(first.reservations.map((row) => [row.id, row]))

  const contacts = [
    ...first.accounts,
    ...first.reservations.flatMap(({ customer, guest }) => (customer ? [] : (guest ?? []))),
  ]
  const names = new Set(contacts.map((each) => folded(nameOf(each))))
  const sure: Booker[] = [
    given,
    ...first.accounts.map((row) => ({ email: accountKeysOf(row).email })),
  ]
  const others = [
    ...new Map(contacts.map(contactKeysOf).map((key) => [JSON.stringify(key), key])).values(),
  ]
  const isThem = (contact: Record<string, unknown>): boolean => {
    const key = contactKeysOf(contact)
    return (
      sure.some((each) => samePerson(each, key)) ||
      (names.has(folded(nameOf(contact))) && others.some((each) => samePerson(each, key)))
    )
  }
  const owns = ({ customer, guest }: ReservationFields): boolean =>
    customer ? accounts.has(customer) : isThem(guest ?? {})

  for (const key of others) {
    const more = await findBy(session, key)
    for (const row of more.accounts.filter(isThem)) accounts.set(row.id, row)
    for (const row of more.reservations.filter(owns)) reservations.set(row.id, row)
  }
  return {
    accounts: [...accounts.values()],
    keys: [given, ...others],
    owns,
    reservations: [...reservations.values()],
  }
}
