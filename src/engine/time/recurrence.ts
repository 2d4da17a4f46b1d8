import { RRuleTemporal } from 'rrule-temporal'

import type { Interval } from '../intervals.js'
import type { Zone } from './Zone.js'

import { overlap } from '../intervals.js'
import { parseDay } from './day.js'
import { DAY } from './units.js'

/** An RFC 5545 rule. `UNTIL` is kept apart, because the rest is expanded in wall time. */
export type Recurrence = { rule: string; until?: { isUTC: boolean; time: number } }

const listOf = (item: string): RegExp => new RegExp(`^${item}(,${item})*$`)
const WEEKDAY = '(MO|TU|WE|TH|FR|SA|SU)'
const UP_TO_53 = '[+-]?(0?[1-9]|[1-4]\\d|5[0-3])'
const UP_TO_366 = '[+-]?([1-9]\\d?|[12]\\d\\d|3[0-5]\\d|36[0-6])'

// The library passes over parts that it cannot read, which would block the wrong days in silence.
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
export function occurrences(
  first: Interval,
  { rule, until }: Recurrence,
  zone: Zone,
  range: Interval,
): Interval[] {
  const firstWall = zone.toWall(first.start)
  const length = Math.max(zone.toWall(first.end) - firstWall, 0) || first.end - first.start
  const anchor = Math.floor(firstWall / 1000) * 1000
  const stamp = new Date(anchor).toISOString().replace(/[-:]|\.000/g, '')
  const last = !until ? Infinity : until.isUTC ? until.time : zone.toInstant(until.time)

  const repeats = new RRuleTemporal({
    maxIterations: 1_000_000,
    rruleString: `DTSTART:${stamp}\nRRULE:${rule}`,
    strict: true,
  })
    .between(new Date(range.start - length - DAY), new Date(range.end + DAY), true)
    .map(({ epochMilliseconds }) => epochMilliseconds + firstWall - anchor)
    .filter((wall) => wall > firstWall)
    .map((wall) => {
      const start = zone.toInstant(wall)
      const end = zone.toInstant(wall + length)
      return { end: end > start ? end : start + length, start }
    })
    .filter(({ start }) => start <= last)
  return [first, ...repeats].filter((each) => overlap(each, range))
}
