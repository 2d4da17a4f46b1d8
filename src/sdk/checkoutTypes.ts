import type { BookInput } from '../booking/reservations/book.js'
import type { Reservation } from '../booking/reservations/Reservation.js'
import type { Balance } from '../engine/prices.js'
import type { AcceptOfferInput } from './waitlistTypes.js'

export type CheckoutInput = AcceptOfferInput | BookInput

/** Send the payer to `url`. It can be paid until `expiresAt`. */
export type Checkout = { expiresAt: string; id: string; token: string; url: string }

export type CheckoutStatus = {
  /** With `reservation`. */
  balance?: Balance
  /** Set once it is paid. */
  reservation?: Reservation
  /** `processing`: the bank has yet to say. `refunded`: it was paid, but could not be booked. */
  status: 'expired' | 'failed' | 'open' | 'paid' | 'processing' | 'refunded'
  /** Set while it is open. */
  url?: string
}
