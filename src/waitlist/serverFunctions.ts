import type { Reservation } from '../booking/reservations/Reservation.js'
import type { Session } from '../booking/Session.js'
import type {
  AcceptOfferInput,
  JoinWaitlistInput,
  WaitlistClaim,
  WaitlistEntry,
  WaitlistPlace,
} from '../sdk/waitlistTypes.js'

import { expose } from '../booking/expose.js'
import { optionsOf } from '../options/optionsOf.js'
import { accept } from './operations/accept.js'
import { leave, lookUpEntry } from './operations/claimEntry.js'
import { join } from './operations/join.js'

const whenOn =
  <Result>(operation: (session: Session, input: unknown) => Promise<Result>) =>
  (session: Session, input: unknown): Promise<Result> => {
    if (!optionsOf(session.req).waitlist)
      throw new Error('The waitlist is off. Pass waitlist: true to payloadReserve().')
    return operation(session, input)
  }

/** Puts someone in the queue for a time or a day that is taken. */
export const joinWaitlist = expose<JoinWaitlistInput, WaitlistPlace>(whenOn(join))

export const acceptOffer = expose<AcceptOfferInput, Reservation>(whenOn(accept))

export const leaveWaitlist = expose<WaitlistClaim, Pick<WaitlistEntry, 'id' | 'status'>>(
  whenOn(leave),
)

export const lookUpWaitlistEntry = expose<WaitlistClaim, WaitlistEntry>(whenOn(lookUpEntry))
