'use client'

import { createContext, use } from 'react'

import type { Id } from '../../engine/types.js'

/** The class that a roster shows. `version` changes when its bookings do. */
export type RosterClass = {
  onChange: () => void
  resource: Id
  service: Id
  start: number
  timeZone: string
  version: string
}

export const RosterContext = createContext<RosterClass | undefined>(undefined)

export const useRosterClass = (): RosterClass => use(RosterContext)!
