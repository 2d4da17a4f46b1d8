'use client'

import type { ReactNode } from 'react'

import type { Board } from './Board.js'

import { StatusActions } from '../detail/StatusActions.js'
import { Notice } from '../shared/Notice.js'
import { useWords } from '../shared/useWords.js'

type Props = { board: Board; isLoading: boolean; onChange: () => void }

export function PendingQueue({ board, isLoading, onChange }: Props): ReactNode {
  const { format, t } = useWords(board.zone.name)
  const { bookings, pending } = board.agenda
  if (isLoading || bookings.length === 0)
    return <Notice>{t(isLoading ? 'loading' : 'queueEmpty')}</Notice>

  return (
    <ul className="reserve-queue">
      {bookings.map((booking) => {
        const { resources, service } = board.describe(booking)
        const { days, end, start } = booking.parts[0]
        return (
          <li key={booking.id}>
            <span>{days ? format.days(days.from, days.to) : format.dateTime(start, end)}</span>
            <span>
              <button className="reserve-link" onClick={() => board.open(booking.id)} type="button">
                {booking.booker || booking.id}
              </button>
              <span className="reserve-muted">{` · ${service} · ${resources}`}</span>
            </span>
            <StatusActions
              id={booking.id}
              isInSeries={booking.isInSeries}
              onChange={onChange}
              status={booking.status}
            />
          </li>
        )
      })}
      {pending > bookings.length && (
        <li className="reserve-muted">{t('queueMore', { amount: bookings.length })}</li>
      )}
    </ul>
  )
}
