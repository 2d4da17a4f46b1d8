import type { Agenda } from '../../../booking/desk/types.js'
import type { Interval } from '../../../engine/intervals.js'
import type { Day } from '../../../engine/time/day.js'
import type { Zone } from '../../../engine/time/Zone.js'

import { DAY, MINUTE } from '../../../engine/time/units.js'

// A column runs down one day's wall clock, so 09:00 is level in all of them across a clock change.

/** With a `title` it is one resource's; without, the day's. */
export type Column = { day: Day; resources: Agenda['resources']; title?: string }

export const STEP = 15 * MINUTE

export const snap = (wall: number, round = Math.round): number => round(wall / STEP) * STEP

/** The part of the interval that falls on the day, as times after its midnight. */
export function onDay({ end, start }: Interval, day: Day, zone: Zone): Interval | undefined {
  const whole = zone.intervalOf({ from: day, to: day })
  if (end <= whole.start || start >= whole.end) return undefined
  const from = start <= whole.start ? 0 : zone.toWall(start) - day * DAY
  const to = end >= whole.end ? DAY : zone.toWall(end - 1) + 1 - day * DAY
  // In the hour that is repeated, an end can read as earlier than its start.
  return { end: to > from ? to : Math.min(from + end - start, DAY), start: from }
}

export const boxOf = ({ end, start }: Interval): { height: string; top: string } => ({
  height: `${((end - start) / DAY) * 100}%`,
  top: `${(start / DAY) * 100}%`,
})

/** Sets those that overlap side by side: each gets its `lane` among `lanes`, and may `span` more. */
export function sideBySide<T extends Interval>(
  items: T[],
  least = 0,
): (T & { lane: number; lanes: number; span: number })[] {
  const endOf = ({ end, start }: Interval): number => Math.max(end, start + least)
  const clusters: T[][][] = []
  let clusterEnd = -Infinity
  for (const item of items.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    if (item.start >= clusterEnd) clusters.push([])
    clusterEnd = Math.max(clusterEnd, endOf(item))
    const lanes = clusters.at(-1)!
    if (!lanes.find((lane) => endOf(lane.at(-1)!) <= item.start)?.push(item)) lanes.push([item])
  }

  const placed = clusters.flatMap((lanes) =>
    lanes.flatMap((own, lane) =>
      own.map((item) => {
        const isInTheWay = (other: T): boolean =>
          other.start < endOf(item) && item.start < endOf(other)
        const next = lanes.findIndex((others, index) => index > lane && others.some(isInTheWay))
        return { ...item, lane, lanes: lanes.length, span: (next < 0 ? lanes.length : next) - lane }
      }),
    ),
  )
  return placed.sort((a, b) => a.start - b.start)
}
