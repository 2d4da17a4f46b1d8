import type { Steps } from '../../../engine/Steps.js'
import type { Day, DayRange } from '../../../engine/time/day.js'
import type { Pattern } from '../../../engine/time/repeatDays.js'
import type { Budget } from './Budget.js'
import type { Moment } from './values.js'

import { utcDayOf } from '../../../engine/time/day.js'
import { parseRecurrence, toPattern } from '../../../engine/time/recurrence.js'
import { repeatDays } from '../../../engine/time/repeatDays.js'
import { DAY, HOUR, MINUTE, SECOND } from '../../../engine/time/units.js'
import { CalendarError } from '../../CalendarError.js'
import { MAX_OCCURRENCES } from './Budget.js'
import { toMoment, unreadable } from './values.js'

const UNITS: Record<string, number> = { HOURLY: HOUR, MINUTELY: MINUTE, SECONDLY: SECOND }
const CLOCK_PARTS = [
  ['BYHOUR', HOUR, 24],
  ['BYMINUTE', MINUTE, 60],
  ['BYSECOND', SECOND, 60],
] as const

type Rule = {
  /** The hours, minutes and seconds that it names. */
  clock: (number[] | undefined)[]
  count: number
  days: Pattern
  /** Set where it is finer than daily. */
  every?: { step: number; unit: number }
  until?: Moment
}

function readRule(text: string): Rule {
  const parts = new Map(
    text
      .replace(/\s/g, '')
      .toUpperCase()
      .split(';')
      .filter((part) => part && !part.startsWith('X-'))
      .map((part) => part.split('=') as [string, string]),
  )
  function take(name: string): string | undefined {
    const value = parts.get(name)
    parts.delete(name)
    return value
  }
  function numbers(name: string, least: number, below: number): number[] | undefined {
    const list = take(name)?.split(',').map(Number)
    if (list?.some((each) => !Number.isInteger(each) || each < least || each >= below))
      throw unreadable('a rule', text)
    return list && [...new Set(list)].sort((a, b) => a - b)
  }
  const clock = CLOCK_PARTS.map(([name, , size]) => numbers(name, 0, size))
  const [[count = Infinity] = [], [interval = 1] = []] = [
    numbers('COUNT', 1, 2 ** 32),
    numbers('INTERVAL', 1, 1e5),
  ]
  const [until, unit] = [take('UNTIL'), UNITS[parts.get('FREQ') ?? '']]
  if (unit) parts.set('FREQ', 'DAILY')
  if (parts.get('RSCALE') === 'GREGORIAN') take('RSCALE')

  const daily = parseRecurrence([...parts].map((part) => part.join('=')).join(';'))
  const hasManyTimes = unit ?? clock.some((list) => list && list.length > 1)
  if ('problem' in daily || (hasManyTimes && parts.has('BYSETPOS')))
    throw unreadable('a rule', text)
  return {
    clock,
    count,
    days: { ...toPattern(daily.rule), interval: unit ? 1 : interval },
    every: unit ? { step: unit * interval, unit } : undefined,
    until: until ? toMoment({ params: {}, value: until }) : undefined,
  }
}

/** The rule's wall times on one of its days, in order. */
function* timesOn(
  day: Day,
  first: number,
  { clock, every }: Rule,
  budget: Budget,
): Generator<number> {
  const { step, unit } = every ?? { step: DAY, unit: DAY }
  const fieldOf = (wall: number, size: number, count: number): number =>
    ((Math.floor(wall / size) % count) + count) % count
  // Parts finer than the frequency add times within each period, and the others leave periods out.
  const offsets = CLOCK_PARTS.reduce(
    (all, [, size, count], index) =>
      size >= unit
        ? all
        : all.flatMap((each) =>
            (clock[index] ?? [fieldOf(first, size, count)]).map((n) => each + n * size),
          ),
    [0],
  )
  const origin = Math.floor(first / unit) * unit
  for (
    let at = origin + Math.max(Math.ceil((day * DAY - origin) / step), 0) * step;
    at < (day + 1) * DAY;
    at += step
  ) {
    const isLeftOut = CLOCK_PARTS.some(
      ([, size, count], index) =>
        size >= unit && clock[index]?.includes(fieldOf(at, size, count)) === false,
    )
    for (const offset of offsets) {
      if (every ?? offsets.length > 1) budget.step()
      if (!isLeftOut) yield at + offset
    }
  }
}

/** The wall times after `first` at which a rule falls on the days, with its end still to be applied. */
export function* expandRule(
  text: string,
  first: number,
  days: DayRange,
  budget: Budget,
): Steps<{ until?: Moment; walls: number[] }> {
  const rule = readRule(text)
  const { count, every, until } = rule
  const [firstDay, isCounted] = [utcDayOf(first), count < Infinity]
  const from = isCounted ? firstDay : Math.max(days.from, firstDay)
  const to = Math.min(days.to, until ? utcDayOf(until.wall) + 1 : Infinity)
  // Each of a daily or slower rule's days has a time, so it needs no more days than its count.
  const pattern = { ...rule.days, count: isCounted && !every ? count + 1 : undefined }

  const walls: number[] = []
  let left = count - 1
  for (const day of from > to
    ? []
    : yield* budget.metered(repeatDays(pattern, firstDay, { from, to }))) {
    for (const wall of timesOn(day, first, rule, budget)) {
      if (wall <= first) continue
      if (left-- <= 0) return { until, walls }
      if (day >= days.from && walls.push(wall) > MAX_OCCURRENCES) {
        throw new CalendarError(
          `The calendar has a rule that repeats too often: "${text.slice(0, 60)}".`,
        )
      }
    }
    yield
  }
  return { until, walls }
}
