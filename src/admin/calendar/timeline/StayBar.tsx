'use client'

import type { CSSProperties, PointerEvent, ReactNode } from 'react'

import { useState } from 'react'

import type { DeskPart } from '../../../booking/desk/types.js'
import type { Interval } from '../../../engine/intervals.js'
import type { Zone } from '../../../engine/time/Zone.js'
import type { Board, Move } from '../Board.js'
import type { Point } from '../drag.js'
import type { Tile } from '../toTiles.js'

import { styleOf } from '../../detail/statusPresentation.js'
import { useReservationStatusMachine } from '../../detail/useReservationStatusMachine.js'
import { useWords } from '../../shared/useWords.js'
import { daysLater, movableBy } from '../Board.js'
import { elementAt, pointOf, startDrag } from '../drag.js'
import { namesOf } from '../toTiles.js'

type Props = {
  board: Board
  booking: Tile
  lane: number
  part: DeskPart
  place: (time: Interval) => CSSProperties
}

/** A part that takes whole days runs from midnight to midnight, whatever time it was given. */
export const barOf = (part: DeskPart, zone: Zone): Interval =>
  part.days && !part.isStay ? zone.intervalOf(part.days) : part

/** One stay. It is dragged to other days and rooms, and stretched at either end. */
export function StayBar({ board, booking, lane, part, place }: Props): ReactNode {
  const { agenda, zone } = board
  const { format } = useWords(zone.name)
  const { labels, presentation } = useReservationStatusMachine()
  const [ghost, setGhost] = useState<Interval>()
  const canMove = part === booking.parts[0] && board.canMove(booking)

  function drag(event: PointerEvent, sides: 'both' | 'end' | 'start'): void {
    const from = elementAt(pointOf(event), 'day')?.dataset
    function moveTo(point: Point): (Move & Interval) | undefined {
      const cell = elementAt(point, 'day')?.dataset
      if (!from || !cell) return undefined
      const later = (side: 'end' | 'start'): number =>
        sides === 'both' || sides === side
          ? daysLater(part[side], Number(cell.day) - Number(from.day), zone)
          : part[side]
      const room =
        sides === 'both' && agenda.resources.find(({ id }) => String(id) === cell.resource)
      const to = {
        end: later('end'),
        resource: room ? room.id : part.resource,
        start: later('start'),
      }
      return to.start < to.end ? to : undefined
    }
    startDrag(event, {
      onDrop(point) {
        const to = moveTo(point)
        if (to)
          board.move(booking, sides === 'both' ? { resource: to.resource, start: to.start } : to)
      },
      onEnd: () => setGhost(undefined),
      onMove: (point) => setGhost(moveTo(point)),
    })
  }

  const [name, more] = namesOf(booking, board.describe(booking).service, true)
  const summary = [
    name,
    more,
    part.isStay || !part.days
      ? format.dateTime(part.start, part.end)
      : format.days(part.days.from, part.days.to),
    labels[booking.status],
  ].join(' · ')
  return (
    <button
      {...(canMove && movableBy(board, booking))}
      aria-label={summary}
      className="reserve-stay"
      data-dragged={ghost && true}
      data-movable={canMove || undefined}
      onClick={() => board.open(booking.id)}
      onPointerDown={(event) => canMove && drag(event, 'both')}
      style={
        {
          ...place(ghost ?? barOf(part, zone)),
          ...styleOf(presentation[booking.status]),
          '--lane': lane,
        } as CSSProperties
      }
      title={summary}
      type="button"
    >
      {name}
      {canMove &&
        part.days &&
        (['start', 'end'] as const).map((side) => (
          <span
            className="reserve-stay__handle"
            data-side={side}
            key={side}
            onPointerDown={(event) => drag(event, side)}
          />
        ))}
    </button>
  )
}
