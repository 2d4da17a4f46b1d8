'use client'

import type { ReactNode } from 'react'

import type { DurationType } from '../engine/types.js'
import type { Time } from '../translations/describeTime.js'

import { parseDay } from '../engine/time/day.js'
import { describeTime } from '../translations/describeTime.js'
import { Format } from '../translations/format.js'
import { useFrame } from './Frame.js'

export type Facts = Time & {
  /** Set when any time on this day will do. */
  date?: string
  dayZone?: string
  guests?: number
  location?: string
  resource?: string
  service: string
  /** For a stay: its resource's zone. */
  stayZone?: string
}

/** The zones that a service's times are shown in, where those are not the visitor's. */
export const zonesOf = (
  durationType?: DurationType,
  zone?: string,
): Pick<Facts, 'dayZone' | 'stayZone'> => ({
  dayZone: durationType === 'full-day' ? zone : undefined,
  stayZone: durationType === 'nightly' ? zone : undefined,
})

export function Summary({ children, facts }: { children?: ReactNode; facts: Facts }): ReactNode {
  const { format, locale, t, zone } = useFrame()
  const { date, dayZone, guests = 1, location, resource, service, stayZone } = facts
  const more = [
    resource,
    location,
    guests > 1 && `${t('guests')}: ${guests}`,
    !dayZone && (stayZone ?? zone.name).replaceAll('_', ' '),
  ]
  return (
    <div className="rsv-summary">
      <strong>{service}</strong>
      {stayZone ? (
        (['start', 'end'] as const).map((side) => (
          <span
            key={side}
          >{`${t(side === 'start' ? 'checkIn' : 'checkOut')}: ${new Format(locale, stayZone).dateTime(Date.parse(facts[side]))}`}</span>
        ))
      ) : (
        <span>
          {date
            ? format.day(parseDay(date)!, { dateStyle: 'full' })
            : describeTime(format, facts, dayZone)}
        </span>
      )}
      <small>{more.filter(Boolean).join(' · ')}</small>
      {children}
    </div>
  )
}
