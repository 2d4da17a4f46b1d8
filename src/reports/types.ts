import type { Choices, Named } from '../booking/desk/types.js'
import type { Id } from '../engine/types.js'

/** In minor units, by currency. */
export type Amounts = Record<string, number>

export type Figures = {
  /** Of the open minutes, those that are taken. A resource with several places counts by its share of them. */
  bookedMinutes: number
  /** All that are not cancelled. */
  bookings: number
  cancellations: number
  noShows: number
  openMinutes: number
  /** With payments on, for staff: what has been paid for the bookings, less refunds. */
  paid?: Amounts
  /** With prices on: the totals of the bookings that stand or took place. */
  takings?: Amounts
  /** From 0 to 1. Null where nothing is open. */
  utilisation: null | number
}

export type Report = {
  /** What can be filtered for. */
  choices: Choices
  days: (Figures & { date: string })[]
  endDate: string
  resources: (Figures & Named)[]
  services: (Figures & Named)[]
  startDate: string
  timezone: string
  totals: Figures
}

export type ReportInput = {
  endDate: string
  location?: Id | null
  resource?: Id | null
  service?: Id | null
  startDate: string
}

declare module '../options/types.js' {
  interface FeatureOptions {
    /**
     * `GET /report`, and its page in the admin panel.
     * @default true
     */
    reports?: boolean
  }
}
