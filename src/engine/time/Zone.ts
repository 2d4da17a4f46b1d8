import type { Interval } from '../intervals.js'
import type { Day, DayRange } from './day.js'

import { utcDayOf } from './day.js'
import { DAY, HOUR, MINUTE, SECOND } from './units.js'

/** One UTC day's offsets from UTC: `before` until the instant `changesAt`, then `after`. */
type Offsets = { after: number; before: number; changesAt: number }

const MAX_REMEMBERED_DAYS = 20_000

/**
 * An IANA time zone. A "wall" time is a local date and time, written as if it were UTC.
 * `Intl` is asked once per day and never about the server's own zone; the rest is arithmetic.
 */
export class Zone {
  static readonly #known = new Map<string, Zone>()

  readonly name: string
  readonly #days = new Map<Day, Offsets>()
  readonly #format: Intl.DateTimeFormat

  private constructor(name: string) {
    this.#format = new Intl.DateTimeFormat('en-US', { timeZone: name, timeZoneName: 'longOffset' })
    // Intl mends the case, but also swaps current names for old ones (Kolkata for Calcutta).
    const resolved = this.#format.resolvedOptions().timeZone
    this.name = resolved.toLowerCase() === name.toLowerCase() ? resolved : name
  }

  /** The zone of that name, or undefined if there is none. */
  static find(name: string): undefined | Zone {
    const key = name.trim().toLowerCase()
    if (!Zone.#known.has(key)) {
      try {
        Zone.#known.set(key, new Zone(name.trim()))
      } catch {
        return undefined
      }
    }
    return Zone.#known.get(key)
  }

  dayOf(instant: number): Day {
    return utcDayOf(this.toWall(instant))
  }

  /** The local days that an interval touches. */
  daysOf({ end, start }: Interval): DayRange {
    return { from: this.dayOf(start), to: this.dayOf(Math.max(start, end - 1)) }
  }

  /** As in `2030-06-11T09:00:00+02:00`. */
  format(instant: number): string {
    const offset = this.#offsetAt(instant)
    const [wall, size] = [instant + offset, Math.abs(offset)].map((time) =>
      new Date(time).toISOString(),
    )
    return `${wall!.slice(0, 19)}${offset < 0 ? '-' : '+'}${size!.slice(11, 16)}`
  }

  /** The instants at which the clocks show this time: none if it is skipped, two if repeated. */
  instantsOf(wall: number): number[] {
    const offsets = new Set([this.#offsetAt(wall - DAY), this.#offsetAt(wall + DAY)])
    return [...offsets]
      .map((offset) => wall - offset)
      .filter((instant) => this.toWall(instant) === wall)
  }

  /** From the first local midnight to the end of the last day. */
  intervalOf({ from, to }: DayRange): Interval {
    return { end: this.toInstant((to + 1) * DAY), start: this.toInstant(from * DAY) }
  }

  /** The next local midnight, or the next change of the clocks if that comes first. */
  steadyUntil(instant: number): number {
    const offset = this.#offsetAt(instant)
    const midnight = (utcDayOf(instant + offset) + 1) * DAY - offset
    for (let day = utcDayOf(instant); day * DAY < midnight; day++) {
      const { after, before, changesAt } = this.#offsetsOn(day)
      if (after !== before && changesAt > instant) return Math.min(changesAt, midnight)
    }
    return midnight
  }

  /** A skipped time moves forward by the gap; a repeated one means its first occurrence. */
  toInstant(wall: number): number {
    const early = wall - this.#offsetAt(wall - DAY)
    if (this.toWall(early) === wall) return early
    const late = wall - this.#offsetAt(wall + DAY)
    return this.toWall(late) === wall ? late : early
  }

  toWall(instant: number): number {
    return instant + this.#offsetAt(instant)
  }

  #askOffset(instant: number): number {
    const match = /GMT([+-])(\d\d):(\d\d)(?::(\d\d))?/.exec(this.#format.format(instant))
    if (!match) return 0
    const size =
      Number(match[2]) * HOUR + Number(match[3]) * MINUTE + Number(match[4] ?? 0) * SECOND
    return match[1] === '-' ? -size : size
  }

  #askOffsets(day: Day): Offsets {
    let low = day * DAY
    let high = low + DAY
    const before = this.#askOffset(low)
    const after = this.#askOffset(high)
    while (before !== after && high - low > 1) {
      const middle = Math.floor((low + high) / 2)
      if (this.#askOffset(middle) === before) low = middle
      else high = middle
    }
    return { after, before, changesAt: high }
  }

  #offsetAt(instant: number): number {
    const { after, before, changesAt } = this.#offsetsOn(utcDayOf(instant))
    return instant < changesAt ? before : after
  }

  #offsetsOn(day: Day): Offsets {
    let offsets = this.#days.get(day)
    if (!offsets) {
      if (this.#days.size >= MAX_REMEMBERED_DAYS) this.#days.clear()
      offsets = this.#askOffsets(day)
      this.#days.set(day, offsets)
    }
    return offsets
  }
}

/** Browsers still list these under their old names. */
const RENAMED: Record<string, string> = {
  'Asia/Calcutta': 'Asia/Kolkata',
  'Asia/Katmandu': 'Asia/Kathmandu',
  'Asia/Rangoon': 'Asia/Yangon',
  'Asia/Saigon': 'Asia/Ho_Chi_Minh',
  'Europe/Kiev': 'Europe/Kyiv',
}

export const zoneNames = (): string[] => [
  ...new Set([...Intl.supportedValuesOf('timeZone').map((zone) => RENAMED[zone] ?? zone), 'UTC']),
]
