import type { Agenda, DeskBooking, DeskPart } from '../../booking/desk/types.js'
import type { Interval } from '../../engine/intervals.js'
import type { Day } from '../../engine/time/day.js'
import type { Zone } from '../../engine/time/Zone.js'
import type { Id } from '../../engine/types.js'
import type { Tile } from './toTiles.js'

import { DAY } from '../../engine/time/units.js'

/** Free time that has been clicked or dragged over. */
export type Selection = Interval & { isDay?: boolean; resource?: Id }

/** Where a booking's own part is to go. With no `end` it keeps its length. */
export type Move = { end?: number; resource: Id; start: number }

/** What each of the calendar's views draws, and can do. */
export type Board = {
  agenda: Agenda
  canMove: (booking: Tile) => boolean
  /** What a booking is called: its service, and its resources' names. */
  describe: (booking: DeskBooking) => { resources: string; service: string }
  move: (booking: Tile, to: Move) => void
  now: number
  /** The booking that the arrow keys are moving. */
  nudged?: Id
  open: (id: Id) => void
  openBlock: (id: Id) => void
  openDay: (day: Day) => void
  select: (selection: Selection) => void
  selection?: Selection
  zone: Zone
}

/** For the element that the arrow keys can move. */
export const movableBy = (board: Board, tile: Tile): Record<string, unknown> =>
  board.canMove(tile)
    ? {
        'aria-describedby': KEYS_HINT,
        'data-booking': tile.id,
        'data-nudged': board.nudged === tile.id || undefined,
      }
    : {}

export const KEYS_HINT = 'reserve-keys-hint'

export function touchesDay(part: DeskPart, day: Day, zone: Zone): boolean {
  const { from, to } = part.days ?? zone.daysOf(part)
  return from <= day && day <= to
}

/** The same local time, so many days on. */
export const daysLater = (instant: number, days: number, zone: Zone): number =>
  zone.toInstant(zone.toWall(instant) + days * DAY)
