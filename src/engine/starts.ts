import type { Interval } from './intervals.js'
import type { Zone } from './time/Zone.js'
import type { Buffers } from './types.js'

import { firstOverlap } from './intervals.js'
import { daysOf } from './time/day.js'
import { DAY } from './time/units.js'

// Each way of stepping gives the starts worth trying. None depends on the range that was asked for.

export function* steppedStarts(windows: Interval[], step: number): Generator<number> {
  for (const window of windows) {
    for (let start = window.start; start < window.end; start += step) yield start
  }
}

/** The wall-clock multiples of `grid`, counted from each local midnight. */
export function* gridStarts(windows: Interval[], grid: number, zone: Zone): Generator<number> {
  for (const window of windows) {
    for (const day of daysOf(zone.daysOf(window))) {
      for (let time = 0; time < DAY; time += grid) {
        for (const start of zone.instantsOf(day * DAY + time)) {
          if (start >= window.start && start < window.end) yield start
        }
      }
    }
  }
}

/** Back to back, and afresh after each busy period. */
export function* packedStarts(
  windows: Interval[],
  length: number,
  { after, before }: Buffers,
  busy: Interval[],
): Generator<number> {
  for (const window of windows) {
    for (let start = window.start; start < window.end;) {
      yield start
      const footprint = { end: start + length + after, start: start - before }
      start = (firstOverlap(busy, footprint) ?? footprint).end + before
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
