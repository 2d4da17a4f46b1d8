/** Half-open, in epoch milliseconds: `end` is the first instant that is not in it. */
export type Interval = { end: number; start: number }

export const overlap = (a: Interval, b: Interval): boolean => a.start < b.end && b.start < a.end

/** The smallest interval that holds all of them. */
export function span(intervals: readonly Interval[]): Interval {
  return intervals.reduce<Interval>(
    (all, { end, start }) => ({ end: Math.max(all.end, end), start: Math.min(all.start, start) }),
    { end: -Infinity, start: Infinity },
  )
}

/** Sorts, drops the empty and joins those that touch or overlap. The rest of this file needs that. */
export function merge(intervals: readonly Interval[]): Interval[] {
  const merged: Interval[] = []
  const isSorted = intervals.every(({ start }, i) => i === 0 || intervals[i - 1]!.start <= start)
  const sorted = isSorted ? intervals : intervals.toSorted((a, b) => a.start - b.start)
  for (const { end, start } of sorted) {
    if (end <= start) continue
    const last = merged.at(-1)
    if (last && start <= last.end) last.end = Math.max(last.end, end)
    else merged.push({ end, start })
  }
  return merged
}

/** The index of the first interval that ends after the instant. */
export function indexAfter(sorted: readonly Interval[], instant: number): number {
  let low = 0
  let high = sorted.length
  while (low < high) {
    const middle = (low + high) >>> 1
    if (sorted[middle]!.end <= instant) low = middle + 1
    else high = middle
  }
  return low
}

export function firstOverlap(sorted: readonly Interval[], range: Interval): Interval | undefined {
  const next = sorted[indexAfter(sorted, range.start)]
  return next && next.start < range.end ? next : undefined
}

export function overlapping<T extends Interval>(sorted: readonly T[], range: Interval): T[] {
  const first = indexAfter(sorted, range.start)
  let end = first
  while (end < sorted.length && sorted[end]!.start < range.end) end++
  return sorted.slice(first, end)
}

export function covers(sorted: readonly Interval[], range: Interval): boolean {
  const next = firstOverlap(sorted, range)
  return next !== undefined && next.start <= range.start && range.end <= next.end
}

/** The pieces of `ranges` that lie in `sorted`. `ranges` may touch, and stay apart if they do. */
export function intersect(ranges: readonly Interval[], sorted: readonly Interval[]): Interval[] {
  const pieces: Interval[] = []
  for (const range of ranges) {
    for (let i = indexAfter(sorted, range.start); i < sorted.length; i++) {
      const { end, start } = sorted[i]!
      if (start >= range.end) break
      pieces.push({ end: Math.min(end, range.end), start: Math.max(start, range.start) })
    }
  }
  return pieces
}

export function subtract(ranges: readonly Interval[], sorted: readonly Interval[]): Interval[] {
  const gaps = [...sorted, { end: Infinity, start: Infinity }].map(({ start }, i) => ({
    end: start,
    start: sorted[i - 1]?.end ?? -Infinity,
  }))
  return intersect(ranges, gaps)
}
