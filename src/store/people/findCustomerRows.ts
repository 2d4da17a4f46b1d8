import type { PayloadRequest, Where } from 'payload'

import { domainToUnicode } from 'node:url'

import type { Id } from '../../engine/types.js'
import type { Booker } from './Booker.js'

import { phoneTailOf } from '../../engine/people.js'
import { optionsOf } from '../../options/optionsOf.js'
import { findRows } from '../reading/findRows.js'
import { fieldsNamed } from '../reading/findSettings.js'
import { contactKeysOf, samePerson } from './Booker.js'

export type CustomerRow = { id: Id } & Record<string, unknown>

export const accountKeysOf = (row: CustomerRow): Booker => ({
  ...contactKeysOf(row),
  customer: row.id,
})

export const hasEmail = (req: PayloadRequest): boolean =>
  req.payload.collections[optionsOf(req).slugs.customers]!.config.flattenedFields.some(
    ({ name }) => name === 'email',
  )

/** The customers who have this person's id, email or phone number. */
export async function findCustomerRows(
  req: PayloadRequest,
  person: Booker,
  { trash = false } = {},
): Promise<CustomerRow[]> {
  const { customer, email, phone } = person
  const or: Where[] = [
    ...(customer === undefined ? [] : [{ id: { equals: customer } }]),
    ...(email && hasEmail(req) ? [{ email: { in: spellingsOf(email) } }] : []),
    ...(phone ? [{ phoneTail: { equals: phoneTailOf(phone) } }] : []),
  ]
  if (or.length === 0) return []
  const rows = await findRows<CustomerRow>(req, optionsOf(req).slugs.customers, {
    select: fieldsNamed('email', 'firstName', 'lastName', 'name', 'phone'),
    trash,
    where: { or },
  })
  return rows.filter((row) => samePerson(person, accountKeysOf(row)))
}

/** An address with its domain in ASCII, and in its own script. */
export const spellingsOf = (email: string): string[] => [
  email,
  email.replace(/(?<=@)[^@]+$/, (domain) => domainToUnicode(domain)),
]
