'use client'

import type { CSSProperties, ReactNode } from 'react'

import { useLayoutEffect, useRef } from 'react'

import type { Board } from '../Board.js'
import type { Column } from './geometry.js'

import { DAY, HOUR } from '../../../engine/time/units.js'
import { useWords } from '../../shared/useWords.js'
import { AddButton } from '../AddButton.js'
import { touchesDay } from '../Board.js'
import { BookingChip } from '../BookingChip.js'
import { Bookings } from './Bookings.js'
import { boxOf, onDay } from './geometry.js'
import './grid.css'
import { Shades } from './Shades.js'
import { useGestures } from './useGestures.js'

const HOURS = Array.from({ length: 23 }, (_, index) => (index + 1) * HOUR)

/** Days, or one day's resources, side by side on one clock. */
export function TimeGrid({ board, columns }: { board: Board; columns: Column[] }): ReactNode {
  const { agenda, now, zone } = board
  const { format, t } = useWords(zone.name)
  const [gestures, ghost] = useGestures(board, columns)
  const marked = ghost ?? board.selection

  const hours = useRef<HTMLDivElement>(null)
  const openings = agenda.resources.flatMap(({ open = [] }) =>
    open.map(({ start }) => zone.toWall(start) % DAY),
  )
  const opening = useRef(Math.min(...openings.filter(Boolean), 9 * HOUR))
  useLayoutEffect(() => {
    const { offsetHeight = 0, parentElement } = hours.current ?? {}
    parentElement?.parentElement?.scrollTo({
      top: ((opening.current - HOUR / 2) / DAY) * offsetHeight,
    })
  }, [])

  const wholeDays = columns.map(({ day, resources }) =>
    agenda.bookings.filter(({ parts }) =>
      parts.some(
        (part) =>
          part.days &&
          touchesDay(part, day, zone) &&
          resources.some(({ id }) => id === part.resource),
      ),
    ),
  )

  function head({ day, resources, title }: Column, index: number): ReactNode {
    const resource = title === undefined ? undefined : resources[0]?.id
    return (
      <div className="reserve-grid-head" data-day={day} data-resource={resource} key={index}>
        {title === undefined ? (
          <button
            aria-current={day === zone.dayOf(now) && 'date'}
            className="reserve-date"
            onClick={() => board.openDay(day)}
            type="button"
          >
            {format.day(day, { weekday: 'short' })} {format.day(day, { day: 'numeric' })}
          </button>
        ) : (
          <strong title={title}>{title}</strong>
        )}
        <AddButton
          board={board}
          day={day}
          resource={title === undefined ? undefined : resources[0]}
        />
        <div className="reserve-grid-days">
          {wholeDays[index]!.map((booking) => (
            <BookingChip
              board={board}
              booking={booking}
              day={day}
              key={booking.id}
              resource={resource}
            />
          ))}
        </div>
      </div>
    )
  }

  function body(column: Column, index: number): ReactNode {
    const { day, resources, title } = column
    const isMarked = marked && (title === undefined || marked.resource === resources[0]?.id)
    const mark = isMarked && onDay(marked, day, zone)
    const present = onDay({ end: now + 1, start: now }, day, zone)
    return (
      <div
        className="reserve-grid-column"
        data-column={index}
        key={index}
        onClick={(event) => event.target === event.currentTarget && gestures.click(event)}
        onPointerDown={(event) => event.target === event.currentTarget && gestures.sweep(event)}
      >
        <Shades board={board} column={column} />
        <Bookings board={board} column={column} gestures={gestures} />
        {present && <div className="reserve-now" style={{ top: boxOf(present).top }} />}
        {mark && (
          <div className="reserve-ghost" style={boxOf(mark)}>
            {format.times(marked)}
          </div>
        )}
      </div>
    )
  }

  return (
    <div aria-label={t('calendar')} className="reserve-grid-frame" role="region" tabIndex={0}>
      <div className="reserve-grid" style={{ '--columns': columns.length } as CSSProperties}>
        <div className="reserve-grid-head reserve-grid-corner">
          {wholeDays.some(({ length }) => length) && t('calendarAllDay')}
        </div>
        {columns.map(head)}
        <div aria-hidden className="reserve-grid-hours" ref={hours}>
          {HOURS.map((time) => (
            <span key={time} style={{ top: boxOf({ end: time, start: time }).top }}>
              {format.clock(time, { hour: 'numeric' })}
            </span>
          ))}
        </div>
        {columns.map(body)}
      </div>
    </div>
  )
}
