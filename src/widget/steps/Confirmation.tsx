'use client'

import type { ReactNode } from 'react'

import type { StepProps } from './Choices.js'

import { AddToCalendar } from '../AddToCalendar.js'
import { useFrame } from '../Frame.js'
import { Price } from '../Price.js'
import { Summary, zonesOf } from '../Summary.js'

export function Confirmation({ flow }: StepProps): ReactNode {
  const { t } = useFrame()
  const [reservation, service] = [flow.reservation!, flow.service]
  const resource = service?.resources.find(({ id }) => id === reservation.resource)
  const facts = {
    ...zonesOf(service?.durationType, resource?.timezone),
    end: reservation.endTime,
    guests: reservation.guestCount,
    location: resource?.location,
    resource: resource?.name,
    service: service?.name ?? '',
    start: reservation.startTime,
  }
  return (
    <>
      <Summary facts={facts}>
        <Price balance={flow.checkout?.outcome?.balance} quote={reservation.quote} />
        {flow.service?.needsConfirmation && <small>{t('stateAwaiting')}</small>}
      </Summary>
      <AddToCalendar facts={facts} reservation={reservation} />
      <button className="rsv-link" onClick={flow.restart} type="button">
        {t('bookAnother')}
      </button>
    </>
  )
}
