'use client'

import type { ReactNode } from 'react'

import type { Time } from '../translations/describeTime.js'

import { useFrame } from './Frame.js'
import { describeTime } from '../translations/describeTime.js'

export type Facts = Time & {
  dayZone?: string
  guests?: number
  location?: string
  resource?: string
  service: string
}

export function Summary({ children, facts }: { children?: ReactNode; facts: Facts }): ReactNode {
  const { format, t, zone } = useFrame()
  const { dayZone, guests = 1, location, resource, service } = facts
  const more = [
    resource,
    location,
    guests > 1 && `${t('guests')}: ${guests}`,
    !dayZone && zone.name.replaceAll('_', ' '),
  ]
  return (
    <div className="rsv-summary">
      <strong>{service}</strong>
      <span>{describeTime(format, facts, dayZone)}</span>
      <small>{more.filter(Boolean).join(' · ')}</small>
      {children}
    </div>
  )
}
