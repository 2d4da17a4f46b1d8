'use client'

import type { KeyboardEvent, ReactNode } from 'react'

import { useDebounce } from '@payloadcms/ui'
import { useState } from 'react'

import type { FoundBookings } from '../../booking/desk/searchBookings.js'
import type { Day } from '../../engine/time/day.js'
import type { Zone } from '../../engine/time/Zone.js'
import type { Id } from '../../engine/types.js'

import { MAX_SEARCH_LENGTH } from '../../booking/input/statedLimits.js'
import { describeTime } from '../../translations/describeTime.js'
import { StatusBadge } from '../detail/primitives.js'
import { useReservationStatusMachine } from '../detail/useReservationStatusMachine.js'
import { LoadState } from '../shared/Notice.js'
import { Notice } from '../shared/Notice.js'
import { useLoad, withQuery } from '../shared/useApi.js'
import { useWords } from '../shared/useWords.js'

/** Finds a booking of any day. The arrow keys go through what it has found. */
export function SearchBox({
  onFound,
  zone,
}: {
  onFound: (id: Id, day: Day) => void
  zone: Zone
}): ReactNode {
  const { format, t } = useWords(zone.name)
  const { labels, presentation } = useReservationStatusMachine()
  const [typed, setTyped] = useState('')
  const [isOpen, setOpen] = useState(false)
  const q = useDebounce(typed.trim(), 200)
  const loaded = useLoad<FoundBookings>(
    q && isOpen ? withQuery('/reserve/search', { q }) : undefined,
  )
  const { bookings, hasMore } = loaded.data ?? {}

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    const stops = [...event.currentTarget.querySelectorAll<HTMLElement>('input, button')]
    const at = stops.indexOf(event.target as HTMLElement)
    const by = { ArrowDown: 1, ArrowUp: -1, Enter: Number(at === 0), Escape: -at }[event.key]
    if (by) event.preventDefault()
    if (by) stops[at + by]?.focus()
    if (event.key === 'Escape') setOpen(false)
  }

  return (
    <div
      className="reserve-search"
      onKeyDown={onKeyDown}
      onBlur={({ currentTarget, relatedTarget }) =>
        !currentTarget.contains(relatedTarget) && setOpen(false)
      }
      role="search"
    >
      <input
        aria-label={t('searchBookings')}
        className="reserve-input"
        maxLength={MAX_SEARCH_LENGTH}
        onChange={({ target }) => (setTyped(target.value), setOpen(true))}
        onClick={() => setOpen(true)}
        placeholder={t('searchBookings')}
        type="search"
        value={typed}
      />
      {isOpen && q && (
        <div
          aria-busy={loaded.isLoading}
          className="reserve-search__found"
          onMouseDown={(event) => event.preventDefault()}
        >
          <LoadState {...loaded} />
          {bookings?.length === 0 && <Notice>{t('searchNone')}</Notice>}
          {bookings && bookings.length > 0 && (
            <ul className="reserve-suggestions">
              {bookings.map(
                ({
                  booker,
                  endTime: end,
                  fullDayZone,
                  id,
                  resource,
                  service,
                  startTime: start,
                  status,
                }) => (
                  <li key={id}>
                    <button
                      onClick={() => (setOpen(false), onFound(id, zone.dayOf(Date.parse(start))))}
                      type="button"
                    >
                      <span className="reserve-bar reserve-bar--apart">
                        <strong>{booker.name || booker.email || t('personNobody')}</strong>
                        <StatusBadge
                          label={labels[status] ?? status}
                          presentation={presentation[status]}
                        />
                      </span>
                      <span>{describeTime(format, { end: end ?? start, start }, fullDayZone)}</span>
                      <span className="reserve-muted">
                        {[service, resource, booker.phone ?? booker.email]
                          .filter(Boolean)
                          .join(' · ')}
                      </span>
                    </button>
                  </li>
                ),
              )}
            </ul>
          )}
          {hasMore && <Notice>{t('searchMore')}</Notice>}
        </div>
      )}
    </div>
  )
}
