import type { Weekday } from '../engine/time/day.js'
import type { Assignment, CapacityMode, DurationType, Id, ServiceLimit } from '../engine/types.js'

// What the database adapters return: relationships are ids, and an unset field is null or missing.

type Row<Fields> = { [Key in keyof Fields]?: Fields[Key] | null } & { id: Id }
type Line<Fields> = { [Key in keyof Fields]?: Fields[Key] | null }

export type WindowFields = Line<{
  bookAheadUnit: number
  bookAheadValue: number
  bookInAdvance: number
}>

export type ServiceRow = Row<
  Record<ServiceLimit, number> & {
    active: boolean
    allowGuestBooking: 'disabled' | 'enabled' | 'inherit'
    assignment: Assignment
    bufferTimeAfter: number
    bufferTimeBefore: number
    duration: number
    durationType: DurationType
    maxDays: number
    policy: Id
    questions: unknown[]
    requiredResources: Id[]
    slotInterval: number
    slotStrategy: 'grid' | 'packed'
  }
> &
  WindowFields

export type ResourceRow = Row<{
  active: boolean
  bookingLimit: number
  capacityMode: CapacityMode
  group: Id
  location: Id
  quantity: number
  services: Id[]
  timezone: string
}>

export type LocationRow = Row<{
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

export type BlockRow = OwnerFields & Row<{ endTime: string; rrule: string; startTime: string }>

export type PolicyRuleFields = Line<{
  closed: boolean
  date: string
  days: Weekday[]
  endDate: string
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

/** A reservation's note of the last change that made an event. */
export type LastChange = {
  /** The reason for a cancellation is the business's, and not what a visitor typed. */
  hasStaffsReason?: true
  id: string
  movedAt?: string
  occurredAt: string
  previous?: BookingFields & Line<{ status: string }>
  revision: number
  topics: string[]
}

export type ReservationFields = BookingFields &
  Line<{
    answers: unknown
    cancellationReason: string
    cancellationToken: string
    createdAt: string
    /** Where the host has turned on Payload's trash. */
    deletedAt: string
    guest: GuestFields
    guestKey: string
    holdKey: string
    idempotencyKey: string
    lastChange: LastChange
    metadata: unknown
    notes: string
    overriddenAt: string
    overriddenBy: string
    overrideRules: boolean
    policyVersion: string
    status: string
    timezone: string
    updatedAt: string
  }>

export type ReservationRow = ReservationFields & { id: Id }

export type HoldRow = BookingFields & {
  createdAt: string
  expiresAt: string
  id: Id
  token: string
  updatedAt: string
}
