import type { Interval } from '../../engine/intervals.js'
import type { Stretch } from '../../engine/overview.js'
import type { DayRange } from '../../engine/time/day.js'
import type { Buffers, DurationType, Id } from '../../engine/types.js'

// What the admin panel's views are sent. Times are epoch milliseconds.

export type Named = { id: Id; name: string }

export type DeskPart = Interval & {
  buffers?: Buffers
  /** Set when it takes whole days, or for a stay its nights. */
  days?: DayRange
  isStay?: true
  resource: Id
  /** Set where it shares its start with others: in a class, or on a resource that counts guests. */
  share?: { capacity: number; guests: number; isClass: boolean; key: string; lead: Id; service: Id }
}

export type DeskBooking = {
  booker: string
  /** Its length can be changed. */
  flexible?: true
  guests: number
  id: Id
  isInSeries?: true
  /** The first is the booking's own resource. */
  parts: [DeskPart, ...DeskPart[]]
  service: Id
  status: string
}

/** Time that something other than a booking takes. */
export type Shade = Interval & {
  /** The block's. */
  id?: Id
  kind: 'block' | 'external' | 'hold'
  label?: string
  resources: Id[]
}

export type Choices = { locations: Named[]; resources: Named[]; services: Named[] }

/** An active service, with those of the shown resources that give it. */
export type DeskOffer = Named & {
  durationType: DurationType
  length: number
  resources: Id[]
  takesParties: boolean
}

/** Which of the steps to a first bookable slot are done. `resource` is one that offers a service. */
export type SetUp = { resource?: Id; service?: Id }

export type Agenda = {
  bookings: DeskBooking[]
  choices: Choices
  /** Whether any service is by the night. */
  hasStays: boolean
  offers: DeskOffer[]
  /** How many upcoming bookings await confirmation, up to one more than the queue shows. */
  pending: number
  /** Those that the filters leave. One with no hours has no `open`. */
  resources: ({ isRoom?: boolean; open?: Interval[] } & Named)[]
  /** Set until something can be booked. */
  setUp?: SetUp
  shades: Shade[]
  timezone: string
  version: string
}

export const QUEUE_LENGTH = 200

export type Overview = {
  choices: Choices
  /** One that has no hours has no `days`. */
  resources: ({ days?: Stretch[][]; quantity: number } & Named)[]
  timezone: string
}
