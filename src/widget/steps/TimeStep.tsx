'use client'

import type { ReactNode } from 'react'

import type { SlotsInput } from '../../booking/slots/slotsQuery.js'
import type { BookingFlow } from '../hooks/useBooking.js'
import type { Facts } from '../Summary.js'
import type { StepProps } from './Choices.js'

import { MINUTE } from '../../engine/time/units.js'
import { useFrame } from '../Frame.js'
import { zonesOf } from '../Summary.js'
import { LaterStayPicker } from '../time/LaterStayPicker.js'
import { TimePicker } from '../time/TimePicker.js'
import { FurtherServices } from './FurtherServices.js'

const NIGHT = 1440
const MOST_LISTED = 100

export const slotsQueryOf = ({ choice, resource, service }: BookingFlow): SlotsInput => ({
  duration: choice.duration,
  followedBy: choice.followedBy?.length ? choice.followedBy : undefined,
  guestCount: choice.guestCount,
  location: choice.location,
  resource: resource?.id,
  service: service!.id,
})

/** For a service of whole days: the zone whose days they are. */
export const dayZoneOf = ({ resource, service }: BookingFlow): string | undefined =>
  service?.durationType === 'full-day' ? (resource ?? service.resources[0])?.timezone : undefined

/** The services that follow in the chosen slot, by name. */
export const itemsOf = (
  { catalog, choice }: BookingFlow,
  items = choice.slot?.items,
): Facts['items'] =>
  items?.map(({ endTime: end, resource, service, startTime: start }) => {
    const its = catalog.data?.services.find(({ id }) => id === service)
    return {
      end,
      resource: its?.resources.find(({ id }) => id === resource)?.name,
      service: its?.name ?? '',
      start,
    }
  })

/** What has been chosen so far. */
export const factsOf = (flow: BookingFlow, { choice, resource, service } = flow): Facts => ({
  ...choice.slot!,
  ...zonesOf(service!.durationType, (resource ?? service!.resources[0])?.timezone),
  date: choice.waitFor?.date,
  guests: choice.guestCount,
  items: itemsOf(flow),
  resource: resource?.name,
  service: service!.name,
})

const upTo = (most: number): number[] =>
  Array.from({ length: Math.min(most, MOST_LISTED) }, (_, index) => index + 1)

export function TimeStep({ flow }: StepProps): ReactNode {
  const { format, t } = useFrame()
  const { choice, resource, service } = flow
  const { classSize, durations, durationType, maxDays, name, resources, waitlist } = service!
  const seats = Math.max(
    ...(resource ? [resource] : resources).map(({ maxGuests = 1 }) => maxGuests),
  )

  const select = (
    label: string,
    key: 'duration' | 'guestCount',
    values: number[],
    show: (value: number) => ReactNode,
  ): ReactNode =>
    values.length > 1 && (
      <label>
        {label}
        <select
          onChange={({ target }) => flow.choose({ [key]: Number(target.value) })}
          value={choice[key]}
        >
          {values.map((value) => (
            <option key={value} value={value}>
              {show(value)}
            </option>
          ))}
        </select>
      </label>
    )

  const picking = {
    client: flow.client,
    onPick: flow.pick,
    onWait: waitlist && !choice.followedBy?.length ? flow.wait : undefined,
    query: slotsQueryOf(flow),
  }
  return (
    <>
      <p className="rsv-muted">{[name, resource?.name].filter(Boolean).join(' · ')}</p>
      <FurtherServices flow={flow} />
      <div className="rsv-fields">
        {select(t('guests'), 'guestCount', upTo(seats), String)}
        {select(t('duration'), 'duration', durations, (minutes) => format.length(minutes * MINUTE))}
        {durationType === 'full-day' &&
          select(
            t('nights'),
            'duration',
            upTo(maxDays).map((count) => count * NIGHT),
            (minutes) => minutes / NIGHT,
          )}
      </div>
      {durationType === 'nightly' ? (
        <LaterStayPicker {...picking} timeZone={(resource ?? resources[0]!).timezone} />
      ) : (
        <TimePicker
          {...picking}
          dayZone={dayZoneOf(flow)}
          isClass={Boolean(classSize)}
          showsPlaces={seats > 1}
        />
      )}
    </>
  )
}
