import type { Quote } from '../../engine/prices.js'

type Related<Doc> = Doc | string

export type ReservationItem = {
  endTime?: string
  guestCount?: number
  resource?: Related<{ id?: string; name?: string }>
  service?: Related<{ name?: string }>
  startTime?: string
}

/** A reservation at depth 1. What the user may not read stays an id. */
export type CalendarReservation = ReservationItem & {
  answers?: unknown
  bookingCode?: unknown
  cancellationReason?: string
  customer?: Related<{
    email?: string
    firstName?: string
    id?: string
    lastName?: string
    name?: string
    phone?: string
  }>
  fullDayZone?: string
  guest?: { email?: string; name?: string; phone?: string }
  id: string
  items?: ReservationItem[]
  notes?: string
  quote?: null | Quote
  seriesId?: unknown
  staffNotes?: unknown
  startTime: string
  status: string
  updatedAt?: string
}

export type ResourceOption = { id: string; name: string }
