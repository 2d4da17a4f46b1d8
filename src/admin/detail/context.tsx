'use client'

import type { ReactNode } from 'react'

import { createContext, use } from 'react'

import type { CalendarReservation } from './types.js'

export type ReservationDetailContextValue = {
  close: () => void
  /** Null until it has loaded. */
  doc: CalendarReservation | null
  /** Opens the booking's edit form. */
  edit?: () => void
  /** Loads the booking and the calendar again. */
  refresh: () => void
  /** The zone that the calendar is shown in. */
  timeZone?: string
}

const Context = createContext<ReservationDetailContextValue | undefined>(undefined)

type Props = { children: ReactNode; value: ReservationDetailContextValue }

export const ReservationDetailProvider = ({ children, value }: Props): ReactNode => (
  <Context value={value}>{children}</Context>
)

export function useReservationDetail(): ReservationDetailContextValue {
  const value = use(Context)
  if (!value) throw new Error('useReservationDetail() needs a ReservationDetailProvider above it.')
  return value
}
