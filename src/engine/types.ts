import type { Interval } from './intervals.js'
import type { ClockRange } from './time/clock.js'
import type { Day, DayRange, Weekday } from './time/day.js'
import type { Recurrence } from './time/recurrence.js'
import type { Zone } from './time/Zone.js'

// Every instant and length in the engine is in milliseconds.

export type Id = number | string

export type DurationType = 'fixed' | 'flexible' | 'full-day' | 'nightly'
export type CapacityMode = 'per-guest' | 'per-reservation'
export type Assignment = 'least-booked' | 'random' | 'round-robin'

export type Confirmation = 'approval' | 'automatic' | 'manual'

export type Buffers = { after: number; before: number }

/** How soon and how far ahead a booking may start. */
export type BookingWindow = { max?: number; min?: number }

export type ServiceLimit =
  | 'bookingLimit'
  | 'dailyBookingLimitCount'
  | 'dailyBookingLimitMinutes'
  | 'maxBookingLimit'
  | 'maxResourceBookingLimit'
  | 'monthlyBookingLimitCount'
  | 'weeklyBookingLimitCount'

export type PolicyRule = {
  closed: boolean
  /** Unset for a weekly rule. */
  dates?: DayRange
  /** Unset: every day of the week. */
  weekdays?: Weekday[]
  windows: ClockRange[]
}

export type Policy = {
  allowedLengths: number[]
  grid?: number
  id: Id
  leadTime: BookingWindow
  maxLength?: number
  minLength?: number
  rules: PolicyRule[]
  version: string
}

/** `checkIn` and `checkOut` are times of day. */
export type Stay = {
  /** Unset: every day. */
  arrivalDays?: Weekday[]
  checkIn: number
  checkOut: number
  maxNights: number
  minNights: number
}

/** Hours that close at or before they open run past midnight. `price` is in major units. */
export type PriceRule = {
  dates: DayRange
  hours: ClockRange
  price: number
  resource?: Id
  weekdays?: Weekday[]
}

export type PriceUnit = 'booking' | 'day' | 'hour'

export type Pricing = { perGuest: boolean; price?: number; rules: PriceRule[]; unit: PriceUnit }

export type Service = {
  active: boolean
  allowsGuests: boolean
  asksQuestions: boolean
  assignment: Assignment
  buffers: Buffers
  /** Set for a class: its seats. */
  classSize?: number
  /** Unset: `manual`. */
  confirmation?: Confirmation
  durationType: DurationType
  /** The settings that features have added. */
  extras?: Record<string, unknown>
  id: Id
  /** The length of a fixed booking, and the least for a flexible one. */
  length: number
  limits: Partial<Record<ServiceLimit, number>>
  maxDays: number
  maxLength: number
  /** The longest series that a customer or guest may book. */
  maxOccurrences?: number
  /** For cancelling and moving. Unset: the site's. */
  notice?: number
  oneAtATime?: boolean
  onlyListedStarts?: boolean
  packed: boolean
  policy?: Policy
  /** Set while prices are on. */
  pricing?: Pricing
  requiredResources: Id[]
  slotInterval?: number
  staffOnly?: boolean
  /** Set for a nightly service. */
  stay?: Stay
  /** The service as it is on the days of each rule that overrides its policy's constraints. */
  variants?: Map<PolicyRule, Service>
  window: BookingWindow
}

export type Location = {
  holidayRegion?: { country: string; region?: string }
  id: Id
  primary?: boolean
  window: BookingWindow
  zone: Zone
}

export type Resource = {
  active: boolean
  bookingLimit?: number
  /** Set while prices are on. */
  currency?: string
  group?: Id
  id: Id
  location?: Location
  /** From all bookers together. */
  maxPerDay?: number
  perGuest: boolean
  quantity: number
  services: Id[]
  tenants?: Id[]
  zone: Zone
}

export type Catalog = {
  resources: Map<Id, Resource>
  services: Map<Id, Service>
  /** 0, the default, is Sunday. */
  weekStartsOn?: number
}

/** The layer that a schedule or a block belongs to. */
export type Owner = { id: Id; kind: 'group' | 'location' | 'resource' | 'service' }

export type Schedule = {
  closures: DayRange[]
  dated: { day: Day; hours: ClockRange }[]
  id: Id
  overrides: { day: Day; hours: ClockRange }[]
  owner: Owner
  /** Unset: it is for every tenant. */
  tenants?: Id[]
  weekly: { hours: ClockRange; weekday: Weekday }[]
}

export type Block = Interval & {
  /** Set when it only closes the class of this service that starts with it. */
  closesClassOf?: string
  /** Unset for busy time that the host reports. */
  id?: Id
  label?: string
  /** Unset: it blocks everything. */
  owner?: Owner
  recurrence?: Recurrence
  /** Unset: it is for every tenant. */
  tenants?: Id[]
}

/** One resource for one stretch of time. A booking has one or more. */
export type Part = Interval & {
  buffers: Buffers
  /** Set when the part is a seat in a class: the id of the resource that gives the class. */
  classLead?: string
  /** Set when the part takes whole days: the zone whose days they are. */
  dayZone?: Zone
  guests: number
  /** Its row in `items`. Unset for the booking's own resource. */
  item?: number
  /** Set when the part is a stay: the zone whose nights it takes. */
  nightZone?: Zone
  /** It is there because another part's service requires it. */
  required?: boolean
  resource: Id
  service: Id
}

/** A stored reservation or hold. */
export type Booking = {
  /** Not in a terminal status. */
  active: boolean
  hasEnded?: boolean
  id: Id
  /** Its status takes no place. */
  isIdle?: boolean
  /** Marked as attended, which gives no seat in a class back. */
  keepsSeat?: boolean
  kind: 'hold' | 'reservation'
  parts: Part[]
  /** The collection of a feature's claim, which counts as a hold. */
  source?: string
  /** It has begun, and ended otherwise than by being cancelled. */
  tookPlace?: boolean
}

/** When things are open, whoever has booked them. */
export type Timetable = {
  blocks: Block[]
  /** Public holidays, by location. */
  holidays: Map<Id, Set<Day>>
  schedules: Schedule[]
}

/** A stored record that a violation can point to. */
export type RecordRef = {
  id: Id
  kind: 'block' | 'hold' | 'policy' | 'reservation' | 'schedule' | Owner['kind']
  source?: string
}

/** A rule that a booking would break. `amount` is the rule's own figure. */
export type Violation = {
  amount?: number
  code: ViolationCode
  /** The day is closed as an exception, whatever the hours are. */
  isClosure?: boolean
  part: Part
  record?: RecordRef
  setting?: string
}

export type ViolationCode =
  | 'arrival_day'
  | 'blocked'
  | 'class_cancelled'
  | 'external_busy'
  | 'holiday'
  | 'in_the_past'
  | 'limit_reached'
  | 'not_listed'
  | 'outside_schedule'
  | 'over_capacity'
  | 'overlaps_itself'
  | 'policy_closed'
  | 'policy_duration'
  | 'policy_grid'
  | 'resource_inactive'
  | 'service_inactive'
  | 'service_not_offered'
  | 'slot_taken'
  | 'staff_only'
  | 'too_far_ahead'
  | 'too_few_nights'
  | 'too_long'
  | 'too_many_days'
  | 'too_many_nights'
  | 'too_short'
  | 'too_soon'
