'use client'

import type { ReactNode } from 'react'

import { useAuth } from '@payloadcms/ui'

import type { ReservationItem } from './types.js'

import { nameOf, textOf } from '../../store/details/nameOf.js'
import { describeTime } from '../../translations/describeTime.js'
import { BookingConflicts } from '../conflicts/BookingConflicts.js'
import { PersonActions } from '../privacy/PersonActions.js'
import { useSettings } from '../shared/useSettings.js'
import { useWords } from '../shared/useWords.js'
import { AnswerRows } from './AnswerRows.js'
import { useReservationDetail } from './context.js'
import { DetailRow, StatusBadge } from './primitives.js'
import { StatusActions } from './StatusActions.js'
import { useReservationStatusMachine } from './useReservationStatusMachine.js'

export type ReservationDetailProps = { onEdit?: (id: string) => void }

const named = (related: ReservationItem['service']): string =>
  (typeof related === 'object' && related?.name) || ''

export function ReservationDetail({ onEdit }: ReservationDetailProps): ReactNode {
  const { doc, edit, refresh, timeZone } = useReservationDetail()
  const { slugs, timezone } = useSettings()
  const { format, t } = useWords(timeZone ?? timezone)
  const { labels, presentation } = useReservationStatusMachine()
  const mayErase = useAuth().permissions?.collections?.[slugs.reservations]?.delete
  if (!doc) return null

  const time = { end: doc.endTime ?? doc.startTime, start: doc.startTime }
  const person = (typeof doc.customer === 'object' && doc.customer) || doc.guest || {}
  const customer = typeof doc.customer === 'object' ? doc.customer?.id : doc.customer
  const items = (doc.items ?? []).map(({ resource, startTime }) =>
    startTime && startTime !== doc.startTime
      ? `${named(resource)} (${format.time(Date.parse(startTime))})`
      : named(resource),
  )
  const rows: [string, ReactNode][] = [
    [t('detailWhen'), describeTime(format, time, doc.fullDayZone)],
    [t('fieldRrule'), Boolean(doc.seriesId) && t('seriesPart')],
    [t('fieldService'), named(doc.service)],
    [t('fieldResource'), [...new Set([named(doc.resource), ...items])].join(', ')],
    [t('fieldGuestCount'), doc.guestCount !== 1 && doc.guestCount],
    [
      t('fieldEmail'),
      person.email && <a href={`mailto:${encodeURIComponent(person.email)}`}>{person.email}</a>,
    ],
    [
      t('fieldPhone'),
      person.phone && <a href={`tel:${person.phone.replace(/[^\d+]/g, '')}`}>{person.phone}</a>,
    ],
    [t('priceTotal'), doc.quote?.lines?.[0] && format.money(doc.quote.total, doc.quote.currency)],
    [t('fieldNotes'), doc.notes],
    [t('fieldStaffNotes'), textOf(doc.staffNotes)],
    [t('fieldBookingCode'), textOf(doc.bookingCode)],
    [t('fieldCancellationReason'), doc.cancellationReason],
  ]

  return (
    <div className="reserve-stack">
      <div className="reserve-bar reserve-bar--apart">
        <h3 className="reserve-detail-name">
          {nameOf(person) || person.email || t('personNobody')}
        </h3>
        <StatusBadge
          label={labels[doc.status] ?? doc.status}
          presentation={presentation[doc.status]}
        />
      </div>
      <BookingConflicts id={doc.id} version={doc.updatedAt} />
      <div>
        {rows.map(
          ([label, value]) => value && <DetailRow key={label} label={label} value={value} />,
        )}
        <AnswerRows answers={doc.answers} />
      </div>
      <div className="reserve-bar reserve-bar--apart">
        <StatusActions
          id={doc.id}
          isInSeries={Boolean(doc.seriesId)}
          onChange={refresh}
          status={doc.status}
        />
        {(onEdit ?? edit) && (
          <button
            className="reserve-button"
            onClick={() => (onEdit ? onEdit(doc.id) : edit?.())}
            type="button"
          >
            {t('edit')}
          </button>
        )}
      </div>
      {mayErase && (customer ?? person.email ?? person.phone) && (
        <PersonActions
          onErased={refresh}
          person={
            customer
              ? { customer }
              : person.email
                ? { email: person.email }
                : { phone: person.phone }
          }
        />
      )}
    </div>
  )
}
