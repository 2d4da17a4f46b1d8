import type { Reservation } from '../booking/reservations/Reservation.js'
import type {
  AcceptOfferInput,
  JoinWaitlistInput,
  WaitlistClaim,
  WaitlistEntry,
  WaitlistPlace,
} from '../sdk/waitlistTypes.js'

import { expose } from '../booking/expose.js'
import { whenOn } from '../booking/whenOn.js'
import { accept } from './operations/accept.js'
import { leave, lookUpEntry } from './operations/claimEntry.js'
import { join } from './operations/join.js'

/** Puts someone in the queue for a time or a day that is taken. */
export const joinWaitlist = expose<JoinWaitlistInput, WaitlistPlace>(whenOn('waitlist', join))

export const acceptOffer = expose<AcceptOfferInput, Reservation>(whenOn('waitlist', accept))

export const leaveWaitlist = expose<WaitlistClaim, Pick<WaitlistEntry, 'id' | 'status'>>(
  whenOn('waitlist', leave),
)

export const lookUpWaitlistEntry = expose<WaitlistClaim, WaitlistEntry>(
  whenOn('waitlist', lookUpEntry),
)
