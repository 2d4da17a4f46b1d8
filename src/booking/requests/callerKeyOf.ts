import type { TypedUser } from 'payload'

import type { GuestFields } from '../../store/rows.js'
import type { Session } from '../Session.js'

import { guestKeyOf } from '../../store/people/Booker.js'

/** The email or phone number of the guest that a request's body names, if it names one. */
export function guestKeyIn(body: unknown): string | undefined {
  const { email, phone } =
    (body as { guest?: Record<keyof GuestFields, unknown> } | null)?.guest ?? {}
  return guestKeyOf({
    email: typeof email === 'string' ? email : undefined,
    phone: typeof phone === 'string' || typeof phone === 'number' ? String(phone) : undefined,
  })
}

export const userKeyOf = ({ collection, id }: TypedUser): string => `user ${collection} ${id}`

export const callerKeyOf = ({ req: { user } }: Session, body: unknown): string =>
  user ? userKeyOf(user) : `guest ${guestKeyIn(body) ?? ''}`
