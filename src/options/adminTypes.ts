/** Your own component's path, or `false` for none. */
export type ReservationComponentSlot = false | string

export type ReservationComponentOverrides = {
  /** Off: there is no such view. */
  availabilityOverview?: ReservationComponentSlot
  /** Off: Payload's date field. */
  availabilityTimeField?: ReservationComponentSlot
  /** Off: Payload's table. */
  calendarView?: ReservationComponentSlot
  /** Off: Payload's relationship field. */
  customerField?: ReservationComponentSlot
  /** Off: there is no such widget. */
  dashboardWidget?: ReservationComponentSlot
  /** A client component that reads `useReservationDetail()`. Off: a click opens the edit form. */
  reservationDetail?: ReservationComponentSlot
}

export const CALENDAR_VIEWS = ['month', 'week', 'day', 'lanes', 'timeline', 'pending'] as const

/** `lanes` is a day with a column for each resource. `timeline` is rooms by days, on a site with stays. */
export type ReservationCalendarViewMode = (typeof CALENDAR_VIEWS)[number]

/** CSS colours. */
export type StatusPresentation = { background: string; foreground: string }

export type ReservationCalendarConfig = {
  /** @default 'month' */
  defaultView?: ReservationCalendarViewMode
  hiddenViews?: ReservationCalendarViewMode[]
  /** For screens up to 768 pixels wide. Unset: `defaultView`. */
  mobileDefaultView?: ReservationCalendarViewMode
  statusPresentation?: Partial<Record<string, StatusPresentation>>
  /**
   * 0 is Sunday.
   * @default 0
   */
  weekStartsOn?: 0 | 1 | 2 | 3 | 4 | 5 | 6
}
