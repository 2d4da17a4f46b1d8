import type { Interval } from './intervals.js'
import type { Zone } from './time/Zone.js'
import type { Buffers } from './types.js'

import { firstOverlap, indexAfter } from './intervals.js'
import { daysOf } from './time/day.js'
import { DAY } from './time/units.js'

// Each way of stepping gives the starts worth trying. None depends on the range that was asked for.

/** Evenly spaced starts: `start`, and one every `step` from there until before `end`. */
export type Starts = Interval & { step: number }

export const countOf = ({ end, start, step }: Starts): number =>
  Math.max(Math.ceil((end - start) / step), 0)

/** Those of the starts that lie in the range. There may be none. */
export const startsIn = ({ end, start, step }: Starts, range: Interval): Starts => ({
  end: Math.min(end, range.end),
  start: start + Math.max(Math.ceil((range.start - start) / step), 0) * step,
  step,
})

export const steppedStarts = (windows: Interval[], step: number): Starts[] =>
  windows.map(({ end, start }) => ({ end, start, step }))

/** The wall-clock multiples of `grid`, counted from each local midnight. */
export function* gridStarts(windows: Interval[], grid: number, zone: Zone): Generator<Starts> {
  for (const window of windows) {
    for (let start = window.start; start < window.end;) {
      const midnight = start - (zone.toWall(start) - zone.dayOf(start) * DAY)
      const end = Math.min(window.end, zone.steadyUntil(start))
      yield startsIn({ end, start: midnight, step: grid }, { end, start })
      start = end
    }
  }
}

/** Back to back, and afresh after each busy period. */
export function* packedStarts(
  windows: Interval[],
  length: number,
  { after, before }: Buffers,
  busy: Interval[],
): Generator<Starts> {
  const step = before + length + after
  for (const window of windows) {
    for (let start = window.start; start < window.end;) {
      const next = busy[indexAfter(busy, start - before)] ?? { end: Infinity, start: Infinity }
      // The first that does not fit is tried as well, and gives the day its reason.
      const fitting = Math.max(Math.floor((next.start - (start - before)) / step), 0)
      yield { end: Math.min(start + fitting * step + 1, window.end), start, step }
      start = next.end + before
    }
  }
}

/** Back to back, each at the first time on the grid that leaves room for the one before. */
export function* packedGridStarts(
  windows: Interval[],
  { buffers: { after, before }, length }: { buffers: Buffers; length: number },
  { grid, zone }: { grid: number; zone: Zone },
  busy: Interval[],
): Generator<Starts> {
  for (const window of windows) {
    let earliest = window.start
    for (const onGrid of gridStarts([window], grid, zone)) {
      for (;;) {
        const { end, start } = startsIn(onGrid, { end: window.end, start: earliest })
        if (start >= end) break
        yield { end: start + 1, start, step: 1 }
        const footprint = { end: start + length + after, start: start - before }
        earliest = (firstOverlap(busy, footprint) ?? footprint).end + before
      }
    }
  }
}

/** Each day's first opening, or its midnight if it has only the end of the night before. */
export function dailyStarts(windows: Interval[], zone: Zone): number[] {
  const starts = new Map<number, number>()
  for (const window of windows.toSorted((a, b) => b.start - a.start)) {
    const { from, to } = zone.daysOf(window)
    starts.set(from, window.start)
    for (const day of daysOf({ from: from + 1, to })) {
      if (!starts.has(day)) starts.set(day, zone.toInstant(day * DAY))
    }
  }
  return [...starts.values()]
}
