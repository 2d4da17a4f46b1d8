import type { Agenda } from '../../booking/desk/types.js'
import type { Zone } from '../../engine/time/Zone.js'
import type { Move } from './Board.js'
import type { Tile } from './toTiles.js'
import type { View } from './useView.js'

import { daysLater } from './Board.js'
import { STEP } from './grid/geometry.js'

type Arrow = { across: number; down: number; isResize: boolean }

/** Where an arrow key takes a booking in this view. Undefined where it can go no further. */
export function nudge(
  tile: Tile,
  at: Move,
  { across, down, isResize }: Arrow,
  { agenda, view, zone }: { agenda: Agenda; view: View; zone: Zone },
): Move | undefined {
  const [main] = tile.parts
  const isByDay = view.mode === 'month' || view.mode === 'timeline'
  const later = (instant: number, days: number, steps = 0): number =>
    daysLater(instant, days, zone) + steps * STEP

  if (isResize) {
    const [days, steps] = main.days ? [across, 0] : [0, tile.flexible && !isByDay ? down : 0]
    const end = later(at.end ?? at.start + main.end - main.start, days, steps)
    return (days || steps) && end > at.start ? { ...at, end } : undefined
  }

  const lanes = agenda.resources.filter(({ isRoom }) => isRoom || view.mode === 'lanes')
  const byLane = view.mode === 'lanes' ? across : view.mode === 'timeline' ? down : 0
  if (byLane) {
    const next = lanes[lanes.findIndex(({ id }) => id === at.resource) + byLane]
    return next && { ...at, resource: next.id }
  }
  const [days, steps] =
    view.mode === 'month' ? [across + 7 * down, 0] : [across, isByDay || main.days ? 0 : down]
  const start = later(at.start, days, steps)
  const isInView = view.days.from <= zone.dayOf(start) && zone.dayOf(start) <= view.days.to
  return isInView || view.mode === 'timeline'
    ? { ...at, end: at.end && later(at.end, days, steps), start }
    : undefined
}
