'use client'

import type { ReactNode } from 'react'

import { Fragment, useMemo } from 'react'

import type { DeskPart } from '../../../booking/desk/types.js'
import type { Board } from '../Board.js'
import type { Column } from './geometry.js'
import type { Gestures } from './useGestures.js'

import { HOUR, MINUTE } from '../../../engine/time/units.js'
import { styleOf } from '../../detail/statusPresentation.js'
import { useReservationStatusMachine } from '../../detail/useReservationStatusMachine.js'
import { useWords } from '../../shared/useWords.js'
import { movableBy } from '../Board.js'
import { namesOf } from '../toTiles.js'
import { boxOf, onDay, sideBySide, STEP } from './geometry.js'

type Props = { board: Board; column: Column; gestures: Gestures }

/** Parts at one time are one box in a day's column. */
const distinct = (parts: DeskPart[]): DeskPart[] =>
  parts.filter(
    (part) => part === parts.find(({ end, start }) => start === part.start && end === part.end),
  )

/** One column's timed bookings, to scale and with their buffers. */
export function Bookings({ board, column: { day, resources }, gestures }: Props): ReactNode {
  const { agenda, zone } = board
  const { format, t } = useWords(zone.name)
  const { labels, presentation } = useReservationStatusMachine()
  const shown = resources.map(({ id }) => id).join()

  const boxes = useMemo(() => {
    const ids = new Set(shown.split(','))
    const pieces = agenda.bookings.flatMap((booking) =>
      distinct(
        booking.parts.filter(({ days, resource }) => !days && ids.has(String(resource))),
      ).flatMap((part) => {
        const time = onDay(part, day, zone)
        return time ? { ...time, booking, part } : []
      }),
    )
    return sideBySide(pieces, STEP)
  }, [agenda.bookings, day, shown, zone])

  return boxes.map(({ booking, lane, lanes, part, span, ...time }) => {
    const { after = 0, before = 0 } = part.buffers ?? {}
    const buffered =
      part.buffers && onDay({ end: part.end + after, start: part.start - before }, day, zone)
    const across = { insetInlineStart: `${(lane / lanes) * 92}%`, width: `${(span / lanes) * 92}%` }
    const { resources: names, service } = board.describe(booking)
    const [name, more] = namesOf(booking, service, true)
    const canMove = part === booking.parts[0] && board.canMove(booking)
    const summary = [name, more, format.times(part), names, labels[booking.status]].join(' · ')
    return (
      <Fragment key={`${booking.id} ${booking.parts.indexOf(part)}`}>
        {buffered && (
          <div
            className="reserve-buffer"
            style={{ ...boxOf(buffered), ...across }}
            title={t('calendarBuffer')}
          />
        )}
        <button
          {...(canMove && movableBy(board, booking))}
          className="reserve-event"
          data-movable={canMove || undefined}
          data-short={time.end - time.start < 40 * MINUTE || undefined}
          onClick={() => board.open(booking.id)}
          onPointerDown={(event) => canMove && gestures.move(event, booking)}
          style={{ ...boxOf(time), ...across, ...styleOf(presentation[booking.status]) }}
          title={summary}
          type="button"
        >
          <span>
            <strong>{name}</strong> {more}
          </span>
          <span>{format.times(part)}</span>
          {resources.length > 1 && time.end - time.start >= HOUR && <span>{names}</span>}
          {canMove && booking.flexible && (
            <span
              className="reserve-handle"
              onPointerDown={(event) => gestures.resize(event, booking)}
            />
          )}
        </button>
      </Fragment>
    )
  })
}
