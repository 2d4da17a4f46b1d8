'use client'

import type { CSSProperties, ReactNode } from 'react'

import type { Agenda } from '../../../booking/desk/types.js'
import type { Interval } from '../../../engine/intervals.js'
import type { Board } from '../Board.js'
import type { View } from '../useView.js'

import { overlap } from '../../../engine/intervals.js'
import { daysOf } from '../../../engine/time/day.js'
import { DAY } from '../../../engine/time/units.js'
import { Notice } from '../../shared/Notice.js'
import { useWords } from '../../shared/useWords.js'
import { AddButton } from '../AddButton.js'
import { sideBySide } from '../grid/geometry.js'
import { barOf, StayBar } from './StayBar.js'
import './timeline.css'

/** Rooms by days, under the chosen day's arrivals and departures. */
export function Timeline({ board, view }: { board: Board; view: View }): ReactNode {
  const { agenda, now, zone } = board
  const { format, t } = useWords(zone.name)
  const days = daysOf(view.days)
  const rooms = agenda.resources.filter(({ isRoom }) => isRoom)
  if (rooms.length === 0) return <Notice>{t('calendarEmpty')}</Notice>

  function place({ end, start }: Interval): CSSProperties {
    const [from = 0, to = 0] = [start, end].map((instant) =>
      Math.min(Math.max((zone.toWall(instant) / DAY - view.days.from) / days.length, 0), 1),
    )
    return { insetInlineStart: `${from * 100}%`, width: `${(to - from) * 100}%` }
  }
  const shown = zone.intervalOf(view.days)

  /** Whole days close their nights. Drawn from noon to noon, they leave room for the guest who leaves that morning. */
  function asNights({ end, start }: Interval): Interval {
    const by = [start, end].every((instant) => zone.toWall(instant) % DAY === 0) ? DAY / 2 : 0
    return { end: end + by, start: start + by }
  }

  function comings(side: 'end' | 'start'): ReactNode {
    const stays = agenda.bookings.filter(
      ({ parts: [main] }) => main.isStay && zone.dayOf(main[side]) === view.day,
    )
    const title = t(side === 'start' ? 'staysArrivals' : 'staysDepartures')
    return (
      <section aria-label={title} className="reserve-card reserve-stack">
        <strong>{`${title} (${stays.length}) · ${format.day(view.day)}`}</strong>
        {stays.map((booking) => (
          <span key={booking.id}>
            <button className="reserve-link" onClick={() => board.open(booking.id)} type="button">
              {booking.booker || t('personNobody')}
            </button>
            <span className="reserve-muted">{` · ${board.describe(booking).resources}`}</span>
          </span>
        ))}
      </section>
    )
  }

  function room({ id, name, open }: Agenda['resources'][number]): ReactNode {
    const bars = sideBySide(
      agenda.bookings.flatMap((booking) =>
        booking.parts
          .filter((part) => part.resource === id && overlap(barOf(part, zone), shown))
          .map((part) => ({ ...barOf(part, zone), booking, part })),
      ),
    )
    const lanes = Math.max(1, ...bars.map((bar) => bar.lanes))
    return (
      <div className="reserve-timeline__row" key={id}>
        <strong className="reserve-timeline__name">
          {name}
          <AddButton board={board} day={view.day} resource={{ id, name }} />
        </strong>
        <div className="reserve-timeline__days" style={{ '--lanes': lanes } as CSSProperties}>
          {days.map((day) => {
            const time = zone.intervalOf({ from: day, to: day })
            return (
              <div
                data-closed={!open?.some((each) => overlap(each, time)) || undefined}
                data-day={day}
                data-resource={id}
                data-today={day === zone.dayOf(now) || undefined}
                key={day}
                onClick={() => board.select({ ...time, isDay: true, resource: id })}
              />
            )
          })}
          {agenda.shades
            .filter(({ resources }) => resources.includes(id))
            .map((shade, index) => (
              <div
                className="reserve-timeline__shade"
                key={index}
                style={place(asNights(shade))}
                title={shade.label}
              >
                {shade.label ??
                  t(
                    shade.kind === 'block'
                      ? 'calendarBlocked'
                      : shade.kind === 'hold'
                        ? 'calendarHold'
                        : 'calendarExternal',
                  )}
              </div>
            ))}
          {bars.map(({ booking, lane, part }) => (
            <StayBar
              board={board}
              booking={booking}
              key={`${booking.id} ${part.start}`}
              lane={lane}
              part={part}
              place={place}
            />
          ))}
        </div>
      </div>
    )
  }

  return (
    <div className="reserve-stack">
      <div className="reserve-timeline__comings">
        {comings('start')}
        {comings('end')}
      </div>
      <div
        aria-label={t('calendarTimeline')}
        className="reserve-timeline"
        role="region"
        style={{ '--days': days.length } as CSSProperties}
        tabIndex={0}
      >
        <div className="reserve-timeline__row">
          <span className="reserve-timeline__name" />
          <div className="reserve-timeline__days reserve-timeline__head">
            {days.map((day) => (
              <span data-today={day === zone.dayOf(now) || undefined} key={day}>
                <small>{format.day(day, { weekday: 'short' })}</small>
                {format.day(day, { day: 'numeric' })}
              </span>
            ))}
          </div>
        </div>
        {rooms.map(room)}
      </div>
    </div>
  )
}
