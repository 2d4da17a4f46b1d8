'use client'

import type { ReactNode } from 'react'

import type { Quote } from '../../engine/prices.js'
import type { Slot } from '../hooks/useBooking.js'
import type { StepProps } from './Choices.js'

import { AddToCalendar } from '../AddToCalendar.js'
import { useFrame } from '../Frame.js'
import { Price } from '../Price.js'
import { Summary, zonesOf } from '../Summary.js'
import { Dates } from './Dates.js'
import { itemsOf } from './TimeStep.js'

export function Confirmation({ flow }: StepProps): ReactNode {
  const { t } = useFrame()
  const [reservation, service] = [flow.reservation!, flow.service]
  const { series } = flow
  const resource = service?.resources.find(({ id }) => id === reservation.resource)
  const booked = (reservation.items ?? []) as (NonNullable<Slot['items']>[number] & {
    requiredByService?: boolean
  })[]
  const quotes = (series?.reservations ?? [reservation]).map(
    ({ quote }) => quote as Quote | undefined,
  )
  const total = quotes.reduce((sum, quote) => sum + (quote?.total ?? 0), 0)
  const facts = {
    ...zonesOf(service?.durationType, resource?.timezone),
    end: reservation.endTime,
    guests: reservation.guestCount,
    // After a checkout, the page may know nothing of what was chosen.
    items: itemsOf(
      flow,
      booked.filter((item) => !item.requiredByService && item.service),
    ),
    location: resource?.location,
    resource: resource?.name,
    service: service?.name ?? '',
    start: reservation.startTime,
  }
  return (
    <>
      <Summary facts={facts}>
        <Price balance={flow.checkout?.outcome?.balance} quote={{ ...quotes[0], total }} />
        {flow.service?.needsConfirmation && <small>{t('stateAwaiting')}</small>}
      </Summary>
      {series && (
        <Dates
          dates={[
            ...series.reservations.map(({ endTime: end, startTime: start }) => ({ end, start })),
            ...series.skipped,
          ]}
          dayZone={facts.dayZone ?? facts.stayZone}
        />
      )}
      <AddToCalendar
        facts={facts}
        others={series?.reservations.slice(1)}
        reservation={reservation}
      />
      <button className="rsv-link" onClick={flow.restart} type="button">
        {t('bookAnother')}
      </button>
    </>
  )
}
