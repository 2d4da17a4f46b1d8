'use client'

import type { ReactNode } from 'react'

import { useDocumentInfo } from '@payloadcms/ui'

import type { Reservation } from '../../booking/reservations/Reservation.js'

import { describeTime } from '../../translations/describeTime.js'
import '../conflicts/conflicts.css'
import { useReservationStatusMachine } from '../detail/useReservationStatusMachine.js'
import { useLoad, withQuery } from '../shared/useApi.js'
import { useSettings } from '../shared/useSettings.js'
import { useWords } from '../shared/useWords.js'
import { useZone } from '../shared/useZone.js'
import { PersonActions } from './PersonActions.js'

/** On a customer's page, for staff: what they booked as a guest, and export and erasure. */
export function PersonField(): ReactNode {
  const { id } = useDocumentInfo()
  const [{ adminUrl, slugs }, { format, t }] = [useSettings(), useWords(useZone().name)]
  const { labels } = useReservationStatusMachine()
  const { data } = useLoad<{ reservations: Reservation[] }>(
    id === undefined ? undefined : withQuery('/reserve/guest-bookings', { customer: id }),
  )
  if (!data) return null

  const pageOf = (path: string): string => adminUrl(`/collections/${path}`)
  return (
    <div className="reserve-stack field-type">
      {data.reservations.length > 0 && (
        <div>
          <h4>{t('personGuestBookings')}</h4>
          <ul className="reserve-conflicts">
            {data.reservations.map(
              ({ endTime: end, fullDayZone, id: its, startTime: start, status }) => (
                <li key={its}>
                  <a href={pageOf(`${slugs.reservations}/${its}`)}>
                    {describeTime(format, { end, start }, fullDayZone as string | undefined)}
                  </a>
                  <span className="reserve-muted">{labels[status] ?? status}</span>
                </li>
              ),
            )}
          </ul>
        </div>
      )}
      <PersonActions
        onErased={() => window.location.assign(pageOf(slugs.customers))}
        person={{ customer: id }}
      />
    </div>
  )
}
