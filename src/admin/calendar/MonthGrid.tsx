'use client'

import type { ReactNode } from 'react'

import { useMemo } from 'react'

import type { DeskBooking } from '../../booking/desk/types.js'
import type { Day } from '../../engine/time/day.js'
import type { Board } from './Board.js'
import type { View } from './useView.js'

import { daysOf } from '../../engine/time/day.js'
import { firstOfMonth } from '../../engine/time/periods.js'
import { useWords } from '../shared/useWords.js'
import { AddButton } from './AddButton.js'
import { BookingChip } from './BookingChip.js'
import { closedTimes } from './closedTimes.js'

const SHOWN = 3

export function MonthGrid({ board, view }: { board: Board; view: View }): ReactNode {
  const { agenda, zone } = board
  const { format, t } = useWords(zone.name)
  const days = daysOf(view.days)
  const byDay = useMemo(() => {
    const lists = new Map<Day, DeskBooking[]>()
    for (const booking of agenda.bookings) {
      for (const day of new Set(
        booking.parts.flatMap((part) => daysOf(part.days ?? zone.daysOf(part))),
      )) {
        if (!lists.get(day)?.push(booking)) lists.set(day, [booking])
      }
    }
    return lists
  }, [agenda.bookings, zone])

  function cell(day: Day): ReactNode {
    const time = zone.intervalOf({ from: day, to: day })
    const all = byDay.get(day) ?? []
    const shown = all.length > SHOWN + 1 ? all.slice(0, SHOWN) : all
    const [closed] = closedTimes(agenda.resources, time, agenda.shades)
    return (
      <div
        className="reserve-month-day"
        data-closed={(closed?.start === time.start && closed.end === time.end) || undefined}
        data-day={day}
        data-outside={firstOfMonth(day) !== firstOfMonth(view.day) || undefined}
        key={day}
        onClick={(event) =>
          event.target === event.currentTarget && board.select({ ...time, isDay: true })
        }
      >
        <button
          aria-current={day === zone.dayOf(board.now) && 'date'}
          aria-label={format.day(day, { dateStyle: 'full' })}
          className="reserve-date"
          onClick={() => board.openDay(day)}
          type="button"
        >
          {format.day(day, { day: 'numeric' })}
        </button>
        <AddButton board={board} day={day} />
        {shown.map((booking) => (
          <BookingChip board={board} booking={booking} day={day} key={booking.id} />
        ))}
        {all.length > 0 && (
          <button
            className="reserve-more"
            data-all-shown={shown === all || undefined}
            onClick={() => board.openDay(day)}
            type="button"
          >
            <span>{t('calendarMore', { amount: all.length - shown.length })}</span>
            <span className="reserve-count">{all.length}</span>
          </button>
        )}
      </div>
    )
  }

  return (
    <div className="reserve-month">
      {days.slice(0, 7).map((day) => (
        <div className="reserve-month-head" key={day}>
          {format.day(day, { weekday: 'short' })}
        </div>
      ))}
      {days.map(cell)}
    </div>
  )
}
