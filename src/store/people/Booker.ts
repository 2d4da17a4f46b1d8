import type { Id } from '../../engine/types.js'
import type { ReservationFields } from '../rows.js'

import {
  emailKeyOf,
  phoneKeyOf,
  phoneTailOf,
  samePhone,
  withPlainDigits,
} from '../../engine/people.js'
import { textOf } from '../details/nameOf.js'

/** One person, as far as they are known: by account, and by the keys of their email and phone. */
export type Booker = { customer?: Id; email?: string; phone?: string }

/** A guest, or a customer's row. */
type Contact = Record<string, unknown>

export const contactKeysOf = ({ email, phone }: Contact): Booker => ({
  email: emailKeyOf(textOf(email)),
  phone: phoneKeyOf(textOf(phone)),
})

/** A guest is known by email, else by the digits of their phone number. */
export const guestKeyOf = (guest?: Contact | null): string | undefined =>
  emailKeyOf(textOf(guest?.email)) ||
  withPlainDigits(textOf(guest?.phone) ?? '').replace(/\D/g, '') ||
  undefined

export function bookerOf({
  customer,
  guest,
  guestKey,
  phoneKey,
}: ReservationFields): Booker | undefined {
  if (customer !== undefined && customer !== null) {
    return { customer, email: emailKeyOf(guestKey), phone: phoneKey ?? undefined }
  }
  const keys = contactKeysOf(guest ?? {})
  return (keys.email ?? keys.phone) ? keys : undefined
}

export const samePerson = (a: Booker, b: Booker = {}): boolean =>
  (a.customer !== undefined && a.customer === b.customer) ||
  (a.email !== undefined && a.email === b.email) ||
  samePhone(a.phone, b.phone)

/** To store with a reservation or a customer, so that they can be found by their phone number. */
export function phoneFieldsOf(contact: Contact): {
  phoneKey: null | string
  phoneTail: null | string
} {
  const { phone } = contactKeysOf(contact)
  return { phoneKey: phone ?? null, phoneTail: phone ? phoneTailOf(phone) : null }
}
