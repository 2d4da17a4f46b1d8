import type { PayloadRequest } from 'payload'

import type { GuestFields } from '../../store/rows.js'

import { withPlainDigits } from '../../engine/people.js'
import { say } from '../../translations/translate.js'
import { invalid } from '../Refusal.js'
import { isBlank } from './readValues.js'

export const GUEST_DETAILS = ['name', 'email', 'phone'] as const

export function readGuest(req: PayloadRequest, guest: GuestFields): GuestFields {
  const [name, email, phone] = GUEST_DETAILS.map((each) =>
    isBlank(guest[each]) ? null : String(guest[each]).trim(),
  )
  if (!name) throw invalid('guest.name', say(req, 'errorGuestName'))
  if (!email && !phone) throw invalid('guest.email', say(req, 'errorGuestContact'))
  if (phone && !/\p{Nd}/u.test(phone)) throw invalid('guest.phone', say(req, 'errorPhone'))
  return {
    ...guest,
    email: email?.toLowerCase() ?? null,
    name,
    phone: phone && withPlainDigits(phone),
  }
}
