import type { PayloadRequest } from 'payload'

import type { Id } from '../engine/types.js'
import type { EventType } from '../options/eventTypes.js'
import type { BookingFields, LastChange, ReservationFields, SeriesNote } from '../store/rows.js'

/** Besides the public types, these two pass through the outbox. */
export type Topic = 'deletion' | 'reminder' | EventType

export type PaymentFacts = {
  /** In minor units. */
  amount: number
  currency: string
  provider: string
  /** Null for a payment that has no booking. */
  reservation: Id | null
  type: 'payment' | 'refund'
}

/** Something that happened to a booking, with the booking as it was then. It holds no secret. */
export type OutboxEvent = {
  booking: ReservationFields & { expiresAt?: string; id: Id }
  byStaff?: true
  hasStaffsReason?: true
  id: string
  occurredAt: string
  /** Set for a payment or a refund, whose id `booking` then has. */
  payment?: PaymentFacts
  /** Before the change. */
  previous?: BookingFields & Pick<ReservationFields, 'status'>
  readdressed?: LastChange['readdressed']
  /** Counts the booking's changes from 0, and so orders them. */
  revision: number
  series?: SeriesNote
  tenants?: Id[]
  topics: Topic[]
}

/** An event on its way to one receiver. */
export type Delivery = {
  attempts: number
  consumer: string
  dueAt: string
  event: OutboxEvent
  /** Since it was made, or last sent again by hand. */
  failures: number
  id: string
  /** Deliveries in one lane go out one at a time, by `position`. */
  lane: string
  position: number
  recipient?: null | string
  /** The resource whose copy it is, or `FORMER_BOOKER`. */
  resource?: null | string
  state: 'delivered' | 'failed' | 'pending' | 'skipped'
  topic: string
}

export type Plan = Pick<Delivery, 'recipient' | 'resource' | 'topic'>

/** `skipped` says why there was nothing to send. */
export type Outcome = { recipient?: string; skipped?: string }

/** A receiver of events. Each has a queue of its own, so one that is down holds up no other. */
export type Consumer = {
  /** Names its deliveries, and stays the same across restarts. */
  key: string
  /** Whether a failure only means that its receiver wants a short pause. */
  isRateLimit?: (error: unknown) => boolean
  plan: (req: PayloadRequest, event: OutboxEvent) => Plan[] | Promise<Plan[]>
  /** It may be called twice for one delivery. The message of what it throws is shown to staff. */
  send: (req: PayloadRequest, delivery: Delivery, signal: AbortSignal) => Promise<Outcome | void>
  /** In milliseconds. */
  timeout: number
}
