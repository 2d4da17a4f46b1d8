import { findIana } from 'windows-iana'

import type { Steps } from '../../../engine/Steps.js'
import type { Day } from '../../../engine/time/day.js'
import type { Budget } from './Budget.js'
import type { Component } from './parseCalendar.js'
import type { Moment } from './values.js'

import { indexAfter } from '../../../engine/intervals.js'
import { HOUR, MINUTE, SECOND } from '../../../engine/time/units.js'
import { Zone } from '../../../engine/time/Zone.js'
import { CalendarError } from '../../CalendarError.js'
import { expandRule } from './expandRule.js'
import { allOf, valueOf } from './parseCalendar.js'
import { eachValue, toMoment, unreadable } from './values.js'

export type Clock = Pick<Zone, 'toInstant'>

/** ICU knows other abbreviations too, but takes BST for Bangladesh's time. */
const PLAIN = /^(UTC?|GMT|[CEW]ET|[A-Z]ST\d[A-Z]DT|[A-Z][a-z]{3,})$/

/** IANA's, also after a prefix such as `/mozilla.org/20050126_1/`, or Windows's. */
function knownZone(name: string): undefined | Zone {
  const steps = name.split('/')
  const names = [steps.slice(-3), steps.slice(-2)]
    .map((each) => each.join('/'))
    .filter((each) => each.includes('/'))
  return [...names, ...findIana(name, '001')].map((each) => Zone.find(each)).find(Boolean)
}

function offsetOf(observance: Component, name: string): number {
  const value = valueOf(observance, name) ?? ''
  const [, sign, hours, minutes, seconds = '0'] = /^([+-]?)(\d\d):?(\d\d)(\d\d)?$/.exec(value) ?? []
  if (!hours) throw unreadable("a time zone's offset", value)
  return (
    (sign === '-' ? -1 : 1) *
    (Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds) * SECOND)
  )
}

/** A zone by the file's own definition. Like `Zone`, it reads skipped and repeated times by the old offset. */
function* definedClock({ children }: Component, lastDay: Day, budget: Budget): Steps<Clock> {
  const changes: { end: number; from: number; start: number; to: number }[] = []
  for (const observance of children) {
    const [from, to] = [offsetOf(observance, 'TZOFFSETFROM'), offsetOf(observance, 'TZOFFSETTO')]
    let onsets = eachValue([...allOf(observance, 'DTSTART'), ...allOf(observance, 'RDATE')]).map(
      (each) => toMoment(each).wall,
    )
    for (const { value } of onsets.length > 0 ? allOf(observance, 'RRULE') : []) {
      const { until, walls } = yield* expandRule(
        value,
        onsets[0]!,
        { from: 0, to: lastDay },
        budget,
      )
      onsets = onsets.concat(
        walls.filter((wall) => !until || wall - Math.max(from, 0) <= until.wall),
      )
    }
    for (const wall of onsets) {
      const at = wall + Math.max(to - from, 0)
      changes.push({ end: at, from, start: at, to })
    }
  }
  const [first] = changes.sort((a, b) => a.start - b.start)
  if (!first) throw new CalendarError('The calendar defines a time zone with no offsets.')
  return { toInstant: (wall) => wall - (changes[indexAfter(changes, wall) - 1]?.to ?? first.from) }
}

/** The time zones of one calendar. Each is worked out when an event first needs it. */
export class Clocks {
  readonly #budget
  readonly #calendar
  readonly #known = new Map<string, Clock>()
  readonly #lastDay
  /** The resource's. */
  readonly local

  constructor(
    calendar: Component,
    { lastDay, local }: { lastDay: Day; local: Zone },
    budget: Budget,
  ) {
    this.#budget = budget
    this.#calendar = calendar
    this.#lastDay = lastDay
    this.local = local
  }

  /** Whole days are the resource's. A floating time is in the calendar's zone, if it names one. */
  *of({ isDate, zone = valueOf(this.#calendar, 'X-WR-TIMEZONE') }: Moment): Steps<Clock> {
    if (isDate || !zone) return this.local
    let clock = this.#known.get(zone)
    if (!clock) this.#known.set(zone, (clock = knownZone(zone) ?? (yield* this.#define(zone))))
    return clock
  }

  *#define(name: string): Steps<Clock> {
    const plain = (text = ''): string => text.replace(/["\\]/g, '').toLowerCase()
    const definition = this.#calendar.children.find(
      (each) => each.name === 'VTIMEZONE' && plain(valueOf(each, 'TZID')) === plain(name),
    )
    const clock = definition
      ? yield* definedClock(definition, this.#lastDay, this.#budget)
      : PLAIN.test(name) && Zone.find(name)
    if (clock) return clock
    throw new CalendarError(
      `The calendar uses the time zone "${name.slice(0, 60)}", and does not define it.`,
    )
  }
}
