import type { Interval } from '../intervals.js'
import type { Steps } from '../Steps.js'
import type { Pattern } from './repeatDays.js'
import type { Zone } from './Zone.js'

import { overlap } from '../intervals.js'
import { parseDay, utcDayOf } from './day.js'
import { repeatDays } from './repeatDays.js'
import { DAY } from './units.js'

/** An RFC 5545 rule. `UNTIL` is kept apart, because the rest is expanded in wall time. */
export type Recurrence = { rule: string; until?: { isUTC: boolean; time: number } }

const listOf = (item: string): RegExp => new RegExp(`^${item}(,${item})*$`)
const WEEKDAYS = ['MO', 'TU', 'WE', 'TH', 'FR', 'SA', 'SU']
const WEEKDAY = `(${WEEKDAYS.join('|')})`
const UP_TO_53 = '[+-]?(0?[1-9]|[1-4]\\d|5[0-3])'
const UP_TO_366 = '[+-]?([1-9]\\d?|[12]\\d\\d|3[0-5]\\d|36[0-6])'

const PARTS = new Map<string, RegExp>([
  ['BYDAY', listOf(`(${UP_TO_53})?${WEEKDAY}`)],
  ['BYMONTH', listOf('(0?[1-9]|1[0-2])')],
  ['BYMONTHDAY', listOf('[+-]?(0?[1-9]|[12]\\d|3[01])')],
  ['BYSETPOS', listOf(UP_TO_366)],
  ['BYWEEKNO', listOf(UP_TO_53)],
  ['BYYEARDAY', listOf(UP_TO_366)],
  ['COUNT', /^[1-9]\d{0,3}$/],
  ['FREQ', /^(DAILY|WEEKLY|MONTHLY|YEARLY)$/],
  ['INTERVAL', /^[1-9]\d{0,2}$/],
  ['UNTIL', /^\d{8}(T([01]\d|2[0-3])[0-5]\d[0-5]\dZ?)?$/],
  ['WKST', new RegExp(`^${WEEKDAY}$`)],
])

export function toPattern(rule: string): Pattern {
  const parts = new Map(rule.split(';').map((part) => part.split('=') as [string, string]))
  const list = (name: string): string[] | undefined => parts.get(name)?.split(',')
  const numbers = (name: string): number[] | undefined => list(name)?.map(Number)
  return {
    count: numbers('COUNT')?.[0],
    frequency: parts.get('FREQ') as Pattern['frequency'],
    interval: numbers('INTERVAL')?.[0] ?? 1,
    monthDays: numbers('BYMONTHDAY'),
    months: numbers('BYMONTH'),
    positions: numbers('BYSETPOS'),
    weekdays: list('BYDAY')?.map((each) => ({
      nth: Number(each.slice(0, -2)) || undefined,
      weekday: WEEKDAYS.indexOf(each.slice(-2)),
    })),
    weeks: numbers('BYWEEKNO'),
    weekStart: WEEKDAYS.indexOf(parts.get('WKST') ?? 'MO'),
    yearDays: numbers('BYYEARDAY'),
  }
}

/** What RFC 5545 forbids in a rule whose parts are each valid. */
export function mismatchIn({ rule }: Recurrence): string | undefined {
  const { frequency, monthDays, months, positions, weekdays, weeks, yearDays } = toPattern(rule)
  const isNumbered = weekdays?.some(({ nth }) => nth)
  if (weeks && frequency !== 'YEARLY') return 'BYWEEKNO needs FREQ=YEARLY'
  if (yearDays && frequency !== 'YEARLY') return 'BYYEARDAY needs FREQ=YEARLY'
  if (monthDays && frequency === 'WEEKLY') return 'BYMONTHDAY cannot go with FREQ=WEEKLY'
  if (isNumbered && (weeks || frequency === 'DAILY' || frequency === 'WEEKLY')) {
    return 'a number in BYDAY needs FREQ=MONTHLY, or FREQ=YEARLY with no BYWEEKNO'
  }
  const isAlone = !(monthDays ?? months ?? weekdays ?? weeks ?? yearDays)
  return positions && isAlone ? 'BYSETPOS needs another BY part' : undefined
}

export function parseRecurrence(text: string): { problem: string } | Recurrence {
  const written = text
    .replace(/\s/g, '')
    .toUpperCase()
    .replace(/^RRULE:/, '')
  if (/HOUR|MINUTE|SECOND/.test(written)) return { problem: 'A rule may be no finer than daily.' }
  if (written.includes('DTSTART')) return { problem: 'Leave DTSTART out: it is the start time.' }

  const parts = new Map<string, string>()
  for (const part of written.split(';').filter(Boolean)) {
    const [name = '', value = '', extra] = part.split('=')
    if (extra !== undefined || parts.has(name) || !PARTS.get(name)?.test(value)) {
      return { problem: `"${part}" is not a valid part of a rule such as FREQ=WEEKLY;BYDAY=MO.` }
    }
    parts.set(name, value)
  }
  if (!parts.has('FREQ')) return { problem: 'FREQ is missing, as in FREQ=WEEKLY;BYDAY=MO.' }

  const until = parts.get('UNTIL')
  parts.delete('UNTIL')
  const rule = [...parts].map((part) => part.join('=')).join(';')
  if (!until) return { rule }
  if (parts.has('COUNT')) return { problem: 'Give COUNT or UNTIL, not both.' }

  const day = parseDay(until.slice(0, 8).replace(/(....)(..)/, '$1-$2-'))
  if (day === undefined) return { problem: `UNTIL=${until} is not a date.` }
  const clock = (until.slice(9, 15) || '235959').replace(/(..)(..)/, '$1:$2:')
  const time = day * DAY + Date.parse(`1970-01-01T${clock}Z`)
  return { rule, until: { isUTC: until.endsWith('Z'), time } }
}

/** The first interval and its repeats that overlap `range`. Each keeps the first's local times. */
export function* occurrences(
  first: Interval,
  { rule, until }: Recurrence,
  zone: Zone,
  range: Interval,
): Steps<Interval[]> {
  const firstWall = zone.toWall(first.start)
  const firstDay = utcDayOf(firstWall)
  const length = Math.max(zone.toWall(first.end) - firstWall, 0) || first.end - first.start
  const last = !until ? Infinity : until.isUTC ? until.time : zone.toInstant(until.time)

  const days = yield* repeatDays(toPattern(rule), firstDay, {
    from: Math.max(utcDayOf(range.start - length) - 1, firstDay + 1),
    to: utcDayOf(Math.min(range.end, last)) + 1,
  })
  const repeats = days
    .map((day) => {
      const wall = firstWall + (day - firstDay) * DAY
      const start = zone.toInstant(wall)
      const end = zone.toInstant(wall + length)
      return { end: end > start ? end : start + length, start }
    })
    .filter(({ start }) => start <= last)
  return [{ end: first.end, start: first.start }, ...repeats].filter((each) => overlap(each, range))
}
