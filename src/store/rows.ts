import type { Quote } from '../engine/prices.js'
import type { Weekday } from '../engine/time/day.js'
import type {
  Assignment,
  CapacityMode,
  Confirmation,
  DurationType,
  Id,
  PriceUnit,
  ServiceLimit,
} from '../engine/types.js'

// What the database adapters return: relationships are ids, and an unset field is null or missing.

type Row<Fields> = { [Key in keyof Fields]?: Fields[Key] | null } & { id: Id }
type Line<Fields> = { [Key in keyof Fields]?: Fields[Key] | null }

export type WindowFields = Line<{
  bookAheadUnit: number
  bookAheadValue: number
  bookInAdvance: number
}>

export type PriceRuleFields = Line<{
  days: Weekday[]
  fromDate: string
  fromTime: string
  price: number
  resource: Id
  toDate: string
  toTime: string
}>

export type ServiceRow = Row<
  Record<ServiceLimit, number> & {
    active: boolean
    allowGuestBooking: 'disabled' | 'enabled' | 'inherit'
    arrivalDays: Weekday[]
    assignment: Assignment
    bufferTimeAfter: number
    bufferTimeBefore: number
    cancellationNoticePeriod: number
    checkIn: string
    checkOut: string
    classSize: number
    confirmation: Confirmation
    duration: number
    durationType: DurationType
    maxDays: number
    maxNights: number
    maxOccurrences: number
    minNights: number
    oneAtATime: boolean
    onlyListedStarts: boolean
    policy: Id
    price: number
    pricePerGuest: boolean
    priceRules: PriceRuleFields[]
    priceUnit: PriceUnit
    questions: unknown[]
    requiredResources: Id[]
    slotInterval: number
    slotStrategy: 'grid' | 'packed'
    staffOnly: boolean
  }
> &
  WindowFields

export type ResourceRow = Row<{
  active: boolean
  bookingLimit: number
  capacityMode: CapacityMode
  group: Id
  location: Id
  maxBookingsPerDay: number
  quantity: number
  services: Id[]
  timezone: string
}>

export type LocationRow = Row<{
  currency: string
  holidayCountry: string
  holidayRegion: string
  primary: boolean
  timezone: string
}> &
  WindowFields

export type OwnerFields = Line<{ group: Id; location: Id; resource: Id; service: Id }>
export type HoursFields = Line<{ endTime: string; startTime: string }>

export type ScheduleRow = OwnerFields &
  Row<{
    dateOverrides: (HoursFields & Line<{ date: string }>)[]
    exceptions: Line<{ date: string; endDate: string }>[]
    manualSlots: (HoursFields & Line<{ date: string }>)[]
    recurringSlots: (HoursFields & Line<{ day: Weekday }>)[]
    scheduleType: 'manual' | 'recurring'
  }>

export type BlockRow = OwnerFields &
  Row<{ closesClassOf: string; endTime: string; rrule: string; startTime: string }>

export type PolicyRuleFields = Line<{
  closed: boolean
  date: string
  days: Weekday[]
  endDate: string
  overrides: PolicyConstraintFields
  type: 'date' | 'date_range' | 'weekly'
  windows: HoursFields[]
}>

/** All in minutes. */
export type PolicyConstraintFields = Line<{
  buffers: Line<{ after: number; before: number }>
  duration: Line<{ allowed: number[]; max: number; min: number }>
  grid: number
  leadTime: Line<{ max: number; min: number }>
}>

export type PolicyRow = Row<{
  constraints: PolicyConstraintFields
  name: string
  rules: PolicyRuleFields[]
  version: string
}>

type Instant = Date | number | string

/** What a reservation's top level, a hold and their items have in common. */
export type EntryFields = Line<{
  bufferTimeAfter: number
  bufferTimeBefore: number
  classLead: string
  endTime: Instant
  fullDayZone: string
  guestCount: number
  resource: Id
  service: Id
  startTime: Instant
}>

export type ItemFields = EntryFields & Line<{ id: string; requiredByService: boolean }>

export type BookingFields = EntryFields & Line<{ customer: Id; items: ItemFields[] }>

export type GuestFields = Line<{ email: string; name: string; phone: string }>

/** Several bookings of a series were changed at once. Each receiver hears of it with one of them. */
export type SeriesNote = {
  /** The same for all that were changed together. */
  action: string
  /** `booker`, and the ids of resources. */
  speaksTo: string[]
}

/** One write of a reservation. It has the values of no field that could say who the booker is. */
export type HistoryEntry = {
  action?: string
  at: string
  by: 'customer' | 'guest' | 'server' | 'staff'
  changes: { field: string; from?: Id | null; to?: Id | null }[]
  kind: 'changed' | 'created' | 'erased'
  /** Which of the staff. */
  name?: string
}

/** A reservation's note of the last change that made an event. */
export type LastChange = {
  /** Staff made the change. */
  byStaff?: true
  /** The reason for a cancellation is the business's, and not what a visitor typed. */
  hasStaffsReason?: true
  id: string
  movedAt?: string
  occurredAt: string
  previous?: BookingFields & Line<{ status: string }>
  /** The booking has gone to another address. `replaced`: to another person, and this one has lost it. */
  readdressed?: { replaced?: Pick<ReservationFields, 'customer' | 'guest'> }
  revision: number
  series?: SeriesNote
  topics: string[]
}

export type ReservationFields = BookingFields &
  Line<{
    /** The hours and blocks that staff knew it to stand against. */
    acceptedViolations: string[]
    answers: unknown
    bookerLocale: string
    bookingCode: string
    cancellationReason: string
    cancellationToken: string
    createdAt: string
    /** Where the host has turned on Payload's trash. */
    deletedAt: string
    erasedAt: string
    guest: GuestFields
    /** Its booker's email, else the digits of their phone number. A customer's booking has it too. */
    guestKey: string
    holdKey: string
    idempotencyKey: string
    lastChange: LastChange
    metadata: unknown
    notes: string
    overriddenAt: string
    overriddenBy: string
    overrideRules: boolean
    phoneKey: string
    phoneTail: string
    policyVersion: string
    quote: Quote
    reserveHistory: HistoryEntry[]
    /** The guest's name, email and phone number, as they are searched. */
    reserveSearch: string
    seriesId: string
    staffNotes: string
    status: string
    /** The one before a terminal status. */
    statusBefore: string
    timezone: string
    updatedAt: string
  }>

export type ReservationRow = ReservationFields & { id: Id }

export type HoldRow = BookingFields & {
  createdAt: string
  expiresAt: string
  id: Id
  policyVersion?: null | string
  quote?: null | Quote
  token: string
  updatedAt: string
}
