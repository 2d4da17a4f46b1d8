import type { Where } from 'payload'

import type { Id } from '../../engine/types.js'
import type { Booker } from './Booker.js'

import { phoneTailOf } from '../../engine/people.js'
import { spellingsOf } from './findCustomerRows.js'

/** Finds, by index, every reservation of the person and a few more, which `samePerson` tells apart. */
export function bookedBy({ email, phone }: Booker, customers: Id[]): Where {
  const digits = phone?.replace('+', '')
  return {
    or: [
      ...(customers.length > 0 ? [{ customer: { in: customers } }] : []),
      ...(email
        ? [{ guestKey: { equals: email } }, { 'guest.email': { in: spellingsOf(email) } }]
        : []),
      // Rows of the first release have only the digits, and only where there is no email.
      ...(phone
        ? [
            { phoneTail: { equals: phoneTailOf(phone) } },
            { guestKey: { in: [digits, `0${digits}`, `00${digits}`] } },
          ]
        : []),
    ],
  }
}
