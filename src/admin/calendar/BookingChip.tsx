'use client'

import type { ReactNode } from 'react'

import type { DeskBooking } from '../../booking/desk/types.js'
import type { Day } from '../../engine/time/day.js'
import type { Id } from '../../engine/types.js'
import type { Board } from './Board.js'
import type { Point } from './drag.js'

import { EventPill } from '../detail/primitives.js'
import { useReservationStatusMachine } from '../detail/useReservationStatusMachine.js'
import { useWords } from '../shared/useWords.js'
import { daysLater, movableBy } from './Board.js'
import { elementAt, startDrag } from './drag.js'
import { namesOf } from './toTiles.js'

type Props = { board: Board; booking: DeskBooking; day: Day; resource?: Id }

/** A booking as one line. It can be dragged to any cell that has a `data-day`. */
export function BookingChip({ board, booking, day, resource }: Props): ReactNode {
  const { format } = useWords(board.zone.name)
  const { labels, presentation } = useReservationStatusMachine()
  const { resources, service } = board.describe(booking)
  const [name, more] = namesOf(booking, service)
  const [main] = booking.parts
  let target: HTMLElement | undefined

  function highlight(point?: Point): void {
    target?.classList.remove('reserve-target')
    target = point && elementAt(point, 'day')
    target?.classList.add('reserve-target')
  }
  function drop(point: Point): void {
    const cell = elementAt(point, 'day')?.dataset
    if (!cell) return
    const lane = board.agenda.resources.find(({ id }) => String(id) === cell.resource)
    board.move(booking, {
      resource: (resource === main.resource && lane?.id) || main.resource,
      start: daysLater(main.start, Number(cell.day) - day, board.zone),
    })
  }

  return (
    <div
      {...movableBy(board, booking)}
      onClick={(event) => event.stopPropagation()}
      onPointerDown={(event) =>
        board.canMove(booking) &&
        startDrag(event, { onDrop: drop, onEnd: highlight, onMove: highlight })
      }
    >
      <EventPill
        label={
          <>
            {!main.days && <span className="reserve-chip-time">{format.time(main.start)} </span>}
            <strong>{name}</strong> {more}
          </>
        }
        onSelect={() => board.open(booking.id)}
        presentation={presentation[booking.status]}
        reservation={booking}
        tooltip={[name, more, resources, labels[booking.status]].join(' · ')}
      />
    </div>
  )
}
