'use client'

import type { ReactNode } from 'react'

import type { OwnBooking } from '../booking/public/types.js'
import type { DurationType } from '../engine/types.js'
import type { Time } from '../translations/describeTime.js'

import { parseDay } from '../engine/time/day.js'
import { describeTime, toInterval } from '../translations/describeTime.js'
import { Format } from '../translations/format.js'
import { useFrame } from './Frame.js'

export type Facts = Time & {
  /** Set when any time on this day will do. */
  date?: string
  dayZone?: string
  guests?: number
  /** The services that follow. */
  items?: ({ resource?: string; service: string } & Time)[]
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
      {facts.items?.map((item, index) => (
        <span key={index}>
          <strong>{item.service}</strong>{' '}
          {[format.times(toInterval(item)), item.resource].filter(Boolean).join(' · ')}
        </span>
      ))}
      {children}
    </div>
  )
}

/** A booking that has been looked up. */
export const factsIn = ({
  items,
  location,
  reservation,
  resource,
  service,
}: OwnBooking): Facts => ({
  ...zonesOf(service.durationType, resource.timezone),
  end: reservation.endTime,
  guests: reservation.guestCount,
  items,
  location,
  resource: resource.name,
  service: service.name,
  start: reservation.startTime,
})
