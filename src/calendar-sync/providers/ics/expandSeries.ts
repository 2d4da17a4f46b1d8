import type { Interval } from '../../../engine/intervals.js'
import type { Steps } from '../../../engine/Steps.js'
import type { Day, DayRange } from '../../../engine/time/day.js'
import type { Budget } from './Budget.js'
import type { Clocks } from './Clocks.js'
import type { Component, Property } from './parseCalendar.js'
import type { EventEntry } from './readEntry.js'
import type { Moment } from './values.js'

import { utcDayOf } from '../../../engine/time/day.js'
import { DAY, HOUR } from '../../../engine/time/units.js'
import { expandRule } from './expandRule.js'
import { allOf, valueOf } from './parseCalendar.js'
import { isFree, lengthBetween, momentIn, readEntry, timeAt } from './readEntry.js'
import { eachValue, toLength, toMoment } from './values.js'

export type Reading = { budget: Budget; clocks: Clocks; range: Interval; self?: string }

/** A RECURRENCE-ID, and what takes the place of that occurrence. */
type Override = { entry: EventEntry; id: Moment; isOnward: boolean }

/** Of two versions of one event, the later stands. Some feeds give all their events one UID. */
function latest(versions: Component[]): Component[] {
  const sequenceOf = (event: Component): number => Number(valueOf(event, 'SEQUENCE')) || 0
  const highest = versions.reduce((most, each) => Math.max(most, sequenceOf(each)), 0)
  return versions.filter((each) => sequenceOf(each) >= highest || highest === 0)
}

/** The instant of the occurrence that an EXDATE, an RDATE or a RECURRENCE-ID names. */
function* instantOf(named: Moment, { clock, start }: EventEntry, clocks: Clocks): Steps<number> {
  if (named.isDate) return clock.toInstant(named.wall + start.wall - utcDayOf(start.wall) * DAY)
  if (!start.isDate) return (named.zone ? yield* clocks.of(named) : clock).toInstant(named.wall)
  // A day may be named by its midnight, and that in UTC, up to 12 hours before the day.
  return clock.toInstant(utcDayOf(named.wall + (named.zone === 'UTC' ? 12 * HOUR : 0)) * DAY)
}

/** `start/end` or `start/duration`. */
export function* readPeriod({ params, value }: Property, clocks: Clocks): Steps<Interval> {
  const [from = '', to = ''] = value.split('/')
  const start = toMoment({ params, value: from })
  const length = /P/i.test(to)
    ? toLength(to)
    : yield* lengthBetween(start, toMoment({ params, value: to }), clocks)
  return timeAt(start.wall, { clock: yield* clocks.of(start), length })
}

function* wallsOf(
  rules: Property[],
  entry: EventEntry,
  days: DayRange,
  budget: Budget,
): Steps<number[]> {
  let all: number[] = []
  for (const { value } of rules.filter((rule) => rule.value)) {
    const { until, walls } = yield* expandRule(value, entry.start.wall, days, budget)
    const isInTime = (wall: number): boolean =>
      !until ||
      (until.isDate
        ? wall < until.wall + DAY
        : (until.zone ? entry.clock.toInstant(wall) : wall) <= until.wall)
    all = all.concat(walls.filter(isInTime))
  }
  return all
}

function* timesOfMaster(
  master: Component,
  overrides: Override[],
  reading: Reading,
): Steps<Interval[]> {
  const { budget, clocks, range, self } = reading
  const entry = yield* readEntry(master, clocks, self)
  const reach = [
    { entry, id: entry.start },
    ...overrides.filter(({ isOnward }) => isOnward),
  ].reduce(
    (most, { entry: { length, start }, id }) =>
      Math.max(most, length.days * DAY + length.time + Math.abs(start.wall - id.wall)),
    0,
  )
  const days = { from: utcDayOf(range.start - reach) - 1, to: utcDayOf(range.end + reach) + 1 }

  const replaced = new Set(
    (yield* wallsOf(allOf(master, 'EXRULE'), entry, days, budget)).map((wall) =>
      entry.clock.toInstant(wall),
    ),
  )
  const closedDays = new Set<Day>()
  for (const named of eachValue(allOf(master, 'EXDATE')).map(toMoment)) {
    if (named.isDate) closedDays.add(utcDayOf(named.wall))
    else replaced.add(yield* instantOf(named, entry, clocks))
    yield
  }
  const onward: { entry: EventEntry; from: number; shift: number }[] = []
  for (const { entry: its, id, isOnward } of overrides) {
    const from = yield* instantOf(id, entry, clocks)
    replaced.add(from)
    // Where the series is in another zone than the override, its wall time there is worked back.
    const wall = entry.start.wall + (from - entry.clock.toInstant(entry.start.wall))
    if (isOnward)
      onward.push({
        entry: its,
        from,
        shift: its.start.wall - (wall + from - entry.clock.toInstant(wall)),
      })
    yield
  }
  onward.sort((a, b) => a.from - b.from)

  const times: Interval[] = []
  for (const wall of new Set([
    entry.start.wall,
    ...(yield* wallsOf(allOf(master, 'RRULE'), entry, days, budget)),
  ])) {
    const start = entry.clock.toInstant(wall)
    const { entry: its = entry, shift = 0 } = onward.findLast(({ from }) => from <= start) ?? {}
    if (!its.isFree && !replaced.has(start) && !closedDays.has(utcDayOf(wall)))
      times.push(timeAt(wall + shift, its))
    yield
  }
  for (const extra of entry.isFree ? [] : eachValue(allOf(master, 'RDATE'))) {
    const named = toMoment({ ...extra, value: extra.value.split('/')[0]! })
    const start = yield* instantOf(named, entry, clocks)
    const end = entry.start.isDate
      ? timeAt(named.wall, entry).end
      : start + entry.length.days * DAY + entry.length.time
    if (replaced.has(start) || closedDays.has(utcDayOf(named.wall))) continue
    times.push(extra.value.includes('/') ? yield* readPeriod(extra, clocks) : { end, start })
    yield
  }
  return times
}

/** An event that is long over or far off is not read further, so what is wrong with it does no harm. */
function isFarOff(event: Component, { end, start }: Interval): boolean {
  if (['DURATION', 'RDATE', 'RRULE'].some((name) => event.properties.has(name))) return false
  const walls = ['DTSTART', 'DTEND'].flatMap((name) => momentIn(event, name)?.wall ?? [])
  return (
    walls.length > 0 && (Math.max(...walls) < start - 2 * DAY || Math.min(...walls) > end + 2 * DAY)
  )
}

/** The busy times of the events that share one UID: a series with its moved occurrences. */
export function* expandSeries(events: Component[], reading: Reading): Steps<Interval[]> {
  const { clocks, range, self } = reading
  const versions = new Map<string, Component[]>()
  for (const event of events) {
    const key = valueOf(event, 'RECURRENCE-ID') ?? ''
    if (!versions.get(key)?.push(event)) versions.set(key, [event])
  }
  const masters = latest(versions.get('') ?? [])
  versions.delete('')

  const overrides: Override[] = []
  for (const event of [...versions.values()].flatMap(latest)) {
    const [id] = allOf(event, 'RECURRENCE-ID') as [Property]
    const isOnward = id.params.RANGE?.toUpperCase() === 'THISANDFUTURE'
    overrides.push({ entry: yield* readEntry(event, clocks, self), id: toMoment(id), isOnward })
    yield
  }
  let times = overrides.flatMap(({ entry }) =>
    entry.isFree ? [] : timeAt(entry.start.wall, entry),
  )
  for (const master of masters) {
    if (overrides.length === 0 && (isFree(master, self) || isFarOff(master, range))) continue
    if (masters.length > 1) reading.budget.step()
    times = times.concat(yield* timesOfMaster(master, overrides, reading))
  }
  return times
}
