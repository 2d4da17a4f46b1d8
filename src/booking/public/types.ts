import type { Balance } from '../../engine/prices.js'
import type { Weekday } from '../../engine/time/day.js'
import type { DurationType, Id, PriceUnit } from '../../engine/types.js'
import type { WaitlistEntry } from '../../sdk/waitlistTypes.js'
import type { Reservation } from '../reservations/Reservation.js'

export type Question = {
  /** Empty unless it is a choice. */
  choices: string[]
  id: string
  label: string
  required: boolean
  type: 'checkbox' | 'choice' | 'text'
}

/** As it is stored with a booking, which keeps the wording that it was asked in. */
export type Answer = { label: string; question: string; value: boolean | string }

type Listed = { description?: string; id: Id; image?: string; name: string }

export type CatalogResource = Listed & {
  location?: string
  /** Set where places are counted per guest. */
  maxGuests?: number
  timezone: string
}

export type CatalogService = Listed & {
  allowsGuests: boolean
  /** Set for a nightly service, with `checkIn`, `checkOut`, `maxNights` and `minNights`. */
  arrivalDays?: Weekday[]
  /** Whether it can be booked straight after another, by `followedBy`. */
  canFollow?: boolean
  checkIn?: string
  checkOut?: string
  /** Set for a class. */
  classSize?: number
  /** Set while prices are on: that of its first resource. */
  currency?: string
  /** With `payment: 'deposit'`. */
  depositPercent?: number
  /** In minutes. */
  duration: number
  /** The lengths to offer for a flexible service, in minutes. */
  durations: number[]
  durationType: DurationType
  maxDays: number
  maxNights?: number
  /** Set where customers and guests can book a series of up to so many. */
  maxOccurrences?: number
  minNights?: number
  /** Whether a new booking of it awaits the staff's confirmation. */
  needsConfirmation?: boolean
  /** Set where the site takes payments. */
  payment?: 'deposit' | 'full' | 'none'
  /** In major units. */
  price?: number
  pricePerGuest?: boolean
  priceUnit?: PriceUnit
  /** Whether a booking's price can depend on which resource takes it. */
  priceVaries?: boolean
  questions: Question[]
  /** What a booker's own cancellation returns. */
  refundPercent?: number
  resources: CatalogResource[]
  /** Whether people can wait for a place that is taken. */
  waitlist?: boolean
}

export type Catalog = {
  /** Who is signed in, if a customer is. */
  customer?: { email?: string; name: string }
  /** Set if this caller can take holds. */
  holdMinutes?: number
  /** `rateLimit.maxItems`. */
  maxItems?: number
  /** As a service's, for those that are not confirmed automatically. */
  needsConfirmation: boolean
  services: CatalogService[]
  /** The collection whose login route customers use. */
  signInCollection: string
}

/** One booking, for its own booker. */
export type Booking = {
  /** Set where the site takes payments. */
  balance?: Balance
  canCancel: boolean
  canMove: boolean
  /** Set where further services follow its own. */
  items?: { end: string; resource: string; service: string; start: string }[]
  location?: string
  reservation: Reservation
  resource: { id: Id; name: string; timezone: string }
  /** For one of a series: the caller's dates of it that are still to come. */
  series?: { id: Id; start: string }[]
  service: { durationType: DurationType; id: Id; name: string }
  /** What its status means, in whatever status machine. */
  state: 'awaiting' | 'booked' | 'cancelled' | 'over'
}

/** Who is signed in, and how someone gets an account. */
export type AccountAnswer = Pick<Catalog, 'customer' | 'signInCollection'> & {
  /** Whether the customers' `create` rule lets a visitor in. */
  signUp: boolean
}

export type OwnBooking = Omit<Booking, 'canCancel' | 'canMove' | 'series'> & {
  /** Set where the site takes payments. A refund's amount is negative. */
  payments?: { amount: number; currency: string; date: string }[]
}

/** `waitlist` comes with the first page of what is to come, where there is one. */
export type OwnBookings = { bookings: OwnBooking[]; hasMore: boolean; waitlist?: WaitlistEntry[] }
