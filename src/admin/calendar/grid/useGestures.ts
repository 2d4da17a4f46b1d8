'use client'

import type { MouseEvent, PointerEvent } from 'react'

import { useState } from 'react'

import type { DeskBooking } from '../../../booking/desk/types.js'
import type { Interval } from '../../../engine/intervals.js'
import type { Id } from '../../../engine/types.js'
import type { Board } from '../Board.js'
import type { Point } from '../drag.js'
import type { Column } from './geometry.js'

import { DAY, HOUR } from '../../../engine/time/units.js'
import { elementAt, pointOf, startDrag } from '../drag.js'
import { snap, STEP } from './geometry.js'

/** The time under a drag. `resource` is set in a resource's own column. */
export type Ghost = Interval & { resource?: Id }

export type Gestures = {
  click: (event: MouseEvent) => void
  move: (event: PointerEvent, booking: DeskBooking) => void
  resize: (event: PointerEvent, booking: DeskBooking) => void
  sweep: (event: PointerEvent) => void
}

type Spot = { resource?: Id; wall: number }

/** Turns the pointer's path over the columns into selections and moves. */
export function useGestures(board: Board, columns: Column[]): [Gestures, Ghost | undefined] {
  const { zone } = board
  const [ghost, setGhost] = useState<Ghost>()

  function spotAt(point: Point): Spot | undefined {
    const element = elementAt(point, 'column')
    const column = columns[Number(element?.dataset.column)]
    if (!element || !column) return undefined
    const { height, top } = element.getBoundingClientRect()
    const resource = column.title === undefined ? undefined : column.resources[0]?.id
    return { resource, wall: (column.day + (point.y - top) / height) * DAY }
  }

  /** Released outside the columns, it does nothing. */
  function follow(
    event: PointerEvent,
    toGhost: (from: Spot, to: Spot) => Ghost,
    done: (result: Ghost) => void,
  ): void {
    const from = spotAt(pointOf(event))
    const ghostAt = (point: Point): Ghost | undefined => {
      const to = spotAt(point)
      return from && to && toGhost(from, to)
    }
    startDrag(event, {
      onDrop(point) {
        const result = ghostAt(point)
        if (result) done(result)
      },
      onEnd: () => setGhost(undefined),
      onMove: (point) => setGhost(ghostAt(point)),
    })
  }

  const gestures: Gestures = {
    click(event) {
      const spot = spotAt(pointOf(event))
      if (!spot) return
      const start = zone.toInstant(snap(spot.wall, Math.floor))
      board.select({ end: start + HOUR, resource: spot.resource, start })
    },

    move(event, booking) {
      const { end, resource, start } = booking.parts[0]
      const toGhost = (from: Spot, to: Spot): Ghost => {
        const by = to.wall - from.wall
        const days = Math.round(by / DAY) * DAY
        // One that starts off the grid stays so when it only goes sideways.
        const wall =
          Math.abs(by - days) < STEP / 2 ? zone.toWall(start) + days : snap(zone.toWall(start) + by)
        const next = wall === zone.toWall(start) ? start : zone.toInstant(wall)
        return { end: next + end - start, resource: to.resource, start: next }
      }
      follow(event, toGhost, (to) =>
        board.move(booking, { resource: to.resource ?? resource, start: to.start }),
      )
    },

    resize(event, booking) {
      const { resource, start } = booking.parts[0]
      const toGhost = (_: Spot, { wall }: Spot): Ghost => ({
        end: Math.max(zone.toInstant(snap(wall)), start + STEP),
        resource,
        start,
      })
      follow(event, toGhost, ({ end }) => board.move(booking, { end, resource, start }))
    },

    sweep(event) {
      const toGhost = (from: Spot, to: Spot): Ghost => ({
        end: zone.toInstant(snap(Math.max(from.wall, to.wall), Math.floor) + STEP),
        resource: from.resource,
        start: zone.toInstant(snap(Math.min(from.wall, to.wall), Math.floor)),
      })
      follow(event, toGhost, board.select)
    },
  }
  return [gestures, ghost]
}
