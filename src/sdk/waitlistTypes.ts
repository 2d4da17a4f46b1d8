import type { QuoteAnswer } from '../booking/prices/QuoteAnswer.js'
import type { DurationType, Id } from '../engine/types.js'

export type JoinWaitlistInput = {
  /** By question id. */
  answers?: null | Record<string, unknown>
  bookerLocale?: null | string
  /** From staff. */
  customer?: Id | null
  /** In place of `startTime`: any time on this day. */
  date?: null | string
  endTime?: Date | null | string
  guest?: { email?: null | string; name?: null | string; phone?: null | string } | null
  guestCount?: null | number
  /** An id, or `primary`. */
  location?: Id | null
  notes?: null | string
  resource?: Id | null
  service: Id
  startTime?: Date | null | string
  timezone?: null | string
}

/** `position` counts from 1. */
export type WaitlistPlace = { id: string; position: number }

/** The token from the offer's email is enough by itself. A customer who is signed in needs only the id. */
export type WaitlistClaim = { id?: null | string; token?: null | string }

export type AcceptOfferInput = WaitlistClaim & Pick<JoinWaitlistInput, 'answers' | 'notes'>

export type WaitlistStatus = 'booked' | 'lapsed' | 'left' | 'offered' | 'waiting'

/** One entry, for whoever is waiting. The times are those of the offer, once there has been one. */
export type WaitlistEntry = {
  endTime: string
  guestCount: number
  id: string
  offerExpiresAt?: string
  /** With prices on, for an offer. With a `dueNow` it is taken by a checkout. */
  quote?: QuoteAnswer
  resource?: { id: Id; name: string; timezone: string }
  service: { durationType: DurationType; id: Id; name: string }
  startTime: string
  status: WaitlistStatus
}

/** Begins an entry's id and its token, so that one page can open both bookings and offers. */
export const WAITLIST_PREFIX = 'wait-'
