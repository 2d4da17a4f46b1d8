import type { Interval } from '../engine/intervals.js'
import type { Day, Weekday } from '../engine/time/day.js'

import { decimalsOf, toMajor } from '../engine/money.js'
import { WEEKDAYS } from '../engine/time/day.js'
import { DAY, HOUR, MINUTE } from '../engine/time/units.js'
import { localeOf } from './locale.js'

type Parts = Intl.DateTimeFormatOptions

const TIME: Parts = { hour: 'numeric', minute: '2-digit' }
const DATE: Parts = { day: 'numeric', month: 'short', weekday: 'short' }

const known = new Map<string, Intl.DateTimeFormat>()

/** Dates and times in one language and zone, whatever the browser's or the server's own. */
export class Format {
  readonly #locale
  readonly #timeZone

  constructor(language: string, timeZone = 'UTC') {
    this.#locale = localeOf(language)
    this.#timeZone = timeZone
  }

  /** A time of day, in milliseconds after midnight. */
  clock(time: number, parts = TIME): string {
    return this.#text(parts, 'UTC', time)
  }

  dateTime(start: number, end?: number): string {
    return this.#text({ ...DATE, ...TIME, year: 'numeric' }, this.#timeZone, start, end)
  }

  day(day: Day, parts = DATE): string {
    return this.#text(parts, 'UTC', day * DAY)
  }

  days(from: Day, to: Day, parts = DATE): string {
    return this.#text(parts, 'UTC', from * DAY, to * DAY)
  }

  /** Such as "1.5 hr". */
  length(length: number): string {
    const [unit, size] = length < HOUR ? ['minute', MINUTE] : ['hour', HOUR]
    return (length / size).toLocaleString(this.#locale, {
      maximumFractionDigits: 1,
      style: 'unit',
      unit,
    })
  }

  /** An amount in minor units. */
  money(amount: number, currency: string): string {
    return toMajor(amount, currency)
      .toLocaleString(this.#locale, {
        currency,
        maximumFractionDigits: decimalsOf(currency),
        style: 'currency',
      })
      .replace(/\s/g, '\u00a0')
  }

  percent(share: number): string {
    return share.toLocaleString(this.#locale, { style: 'percent' })
  }

  time(instant: number): string {
    return this.#text(TIME, this.#timeZone, instant)
  }

  /** Without the dates, which a range across midnight would get. */
  times({ end, start }: Interval): string {
    return `${this.time(start)} – ${this.time(end)}`
  }

  #text(parts: Parts, timeZone: string, start: number, end?: number): string {
    const key = JSON.stringify([this.#locale, timeZone, parts])
    const format =
      known.get(key) ??
      new Intl.DateTimeFormat(this.#locale, { ...parts, calendar: 'gregory', timeZone })
    known.set(key, format)
    // Node and browsers differ in their spaces, which React would take for a mismatch.
    return (end === undefined ? format.format(start) : format.formatRange(start, end)).replace(
      /\s/g,
      ' ',
    )
  }
}

/** The 5th of January 1970 was a Monday. */
export const weekdayName = (weekday: Weekday, language: string): string =>
  new Format(language).day(4 + WEEKDAYS.indexOf(weekday), { weekday: 'long' })
