'use client'

import type { ReactNode } from 'react'

import { SearchIcon } from '@payloadcms/ui'
import { useRouter } from 'next/navigation.js'
import { useState } from 'react'

import type { Agenda } from '../../booking/desk/types.js'
import type { Day } from '../../engine/time/day.js'
import type { Id } from '../../engine/types.js'
import type { Edit } from '../shared/Editor.js'
import type { View } from './useView.js'

import { QUEUE_LENGTH } from '../../booking/desk/types.js'
import { Zone } from '../../engine/time/Zone.js'
import { keyOf } from '../../translations/translate.js'
import { useReservationStatusMachine } from '../detail/useReservationStatusMachine.js'
import { DateNav } from '../shared/DateNav.js'
import { CatalogFilters, Filter } from '../shared/Filter.js'
import { useAddress } from '../shared/useAddress.js'
import { useWords } from '../shared/useWords.js'
import { CreateButtons } from './CreateButtons.js'
import { SearchBox } from './SearchBox.js'

type Props = {
  agenda?: Agenda
  hasTable: boolean
  isLoading: boolean
  onCreate: (edit: Edit) => void
  onFound: (id: Id, day: Day) => void
  view: View
}

export function Toolbar({
  agenda,
  hasTable,
  isLoading,
  onCreate,
  onFound,
  view,
}: Props): ReactNode {
  const { t } = useWords()
  const { labels, statuses } = useReservationStatusMachine()
  const [, changeAddress] = useAddress()
  const router = useRouter()
  // On a phone, only the date and the views show until the rest is asked for.
  const [isOpen, setOpen] = useState(false)
  const more = {
    className: 'reserve-bar reserve-bar--apart reserve-toolbar__more',
    'data-open': isOpen || undefined,
  }
  // Through the server, since the table writes back the address that it was rendered with.
  const showTable = (): void => router.push('?view=table')
  const pending = agenda?.pending ?? 0
  const isQueue = view.mode === 'pending'
  const isEmpty = !isQueue && !isLoading && agenda?.bookings.length === 0

  return (
    <>
      <div {...more}>
        <h1>{t('reservations')}</h1>
        {agenda && <SearchBox onFound={onFound} zone={Zone.find(agenda.timezone)!} />}
        <div className="reserve-bar">
          <CreateButtons onCreate={onCreate} />
        </div>
      </div>
      <div className="reserve-bar reserve-bar--apart">
        {isQueue ? (
          <span />
        ) : (
          <DateNav
            day={view.day}
            onChange={(date) => changeAddress({ date })}
            period={view.period}
            days={view.mode === 'timeline' ? view.days : undefined}
          />
        )}
        <button
          aria-expanded={isOpen}
          aria-label={t('calendarTools')}
          className="reserve-button reserve-toolbar__toggle"
          onClick={() => setOpen(!isOpen)}
          type="button"
        >
          <SearchIcon />
        </button>
        <div className="reserve-tabs">
          {[
            ...view.modes.filter(
              (mode) => mode !== 'timeline' || agenda?.hasStays || mode === view.mode,
            ),
            ...(hasTable ? ['table'] : []),
          ].map((mode) => (
            <button
              aria-pressed={mode === view.mode}
              className="reserve-button"
              key={mode}
              onClick={() => (mode === 'table' ? showTable() : changeAddress({ view: mode }))}
              type="button"
            >
              {t(keyOf('calendar', mode))}
              {mode === 'pending' && pending > 0 && (
                <span className="reserve-count">
                  {pending > QUEUE_LENGTH ? `${QUEUE_LENGTH}+` : pending}
                </span>
              )}
            </button>
          ))}
        </div>
      </div>
      <div {...more}>
        <div className="reserve-bar">
          <CatalogFilters choices={agenda?.choices} />
          {!isQueue && (
            <Filter
              all="calendarAllStatuses"
              name="status"
              options={statuses.map((id) => ({ id, name: labels[id]! }))}
            />
          )}
        </div>
        <span className="reserve-muted" role="status">
          {[isEmpty && t('calendarEmpty'), agenda?.timezone].filter(Boolean).join(' ')}
        </span>
      </div>
    </>
  )
}
