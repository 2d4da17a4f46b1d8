import type { Interval } from '../../../engine/intervals.js'
import type { Steps } from '../../../engine/Steps.js'
import type { Clock, Clocks } from './Clocks.js'
import type { Component } from './parseCalendar.js'
import type { Length, Moment } from './values.js'

import { formatDay, utcDayOf } from '../../../engine/time/day.js'
import { DAY } from '../../../engine/time/units.js'
import { CalendarError } from '../../CalendarError.js'
import { allOf, valueOf } from './parseCalendar.js'
import { toLength, toMoment } from './values.js'

/** When one VEVENT begins and how long it lasts, before any repetition. */
export type EventEntry = { clock: Clock; isFree: boolean; length: Length; start: Moment }

export const momentIn = (event: Component, name: string): Moment | undefined =>
  allOf(event, name)
    .filter(({ value }) => value)
    .map(toMoment)[0]

/** `self` is the calendar's owner, whose declined invitations take no time. */
export function isFree(event: Component, self?: string): boolean {
  const says = (name: string, value: string): boolean =>
    valueOf(event, name)?.toUpperCase() === value
  return (
    says('STATUS', 'CANCELLED') ||
    says('TRANSP', 'TRANSPARENT') ||
    says('X-MICROSOFT-CDO-BUSYSTATUS', 'FREE') ||
    allOf(event, 'ATTENDEE').some(
      ({ params, value }) =>
        params.PARTSTAT?.toUpperCase() === 'DECLINED' &&
        value.toLowerCase() === `mailto:${self?.toLowerCase()}`,
    )
  )
}

export function* lengthBetween(start: Moment, end: Moment, clocks: Clocks): Steps<Length> {
  if (start.isDate) return { days: utcDayOf(end.wall) - utcDayOf(start.wall), time: 0 }
  const from = yield* clocks.of(start)
  const to = end.zone ? yield* clocks.of(end) : from
  const time = to.toInstant(end.wall) - from.toInstant(start.wall)
  // A start that the clocks skip moves forward, perhaps past its end.
  return { days: 0, time: time <= 0 && to === from ? end.wall - start.wall : time }
}

export function* readEntry(event: Component, clocks: Clocks, self?: string): Steps<EventEntry> {
  const start = momentIn(event, 'DTSTART') ?? momentIn(event, 'RECURRENCE-ID')
  if (!start) throw new CalendarError('The calendar has an event with no DTSTART.')
  const [end, duration] = [momentIn(event, 'DTEND'), valueOf(event, 'DURATION')]
  const length = end ? yield* lengthBetween(start, end, clocks) : toLength(duration || 'P0D')
  const free = isFree(event, self)
  if (!free && (length.days < 0 || length.time < 0)) {
    throw new CalendarError(
      `The calendar has an event on ${formatDay(utcDayOf(start.wall))} that ends before it begins.`,
    )
  }
  // A date with no length takes its day, or its night.
  const days = Math.max(length.days + Math.ceil(length.time / DAY), 1)
  return {
    clock: yield* clocks.of(start),
    isFree: free,
    length: start.isDate ? { days, time: 0 } : length,
    start,
  }
}

/** The time that an entry takes if it begins at this wall time. */
export const timeAt = (
  wall: number,
  { clock, length }: Pick<EventEntry, 'clock' | 'length'>,
): Interval => ({
  end: clock.toInstant(wall + length.days * DAY) + length.time,
  start: clock.toInstant(wall),
})
