import { describe, expect, it } from 'vitest'

import { finish } from '../../src/engine/Steps.js'
import { parseClockRange } from '../../src/engine/time/clock.js'
import { parseDateTime } from '../../src/engine/time/parseDateTime.js'
import { occurrences, parseRecurrence } from '../../src/engine/time/recurrence.js'
import { Zone } from '../../src/engine/time/Zone.js'

const HOUR = 3_600_000
const newYork = Zone.find('America/New_York')
const iso = (instant) => new Date(instant).toISOString().replace(':00.000', '')

it('runs in a zone other than UTC', () => {
  expect(new Date('2030-06-11').getTimezoneOffset()).toBe(-765)
})

describe('a local time', () => {
  it.each([
    ['skipped', 'America/New_York', '2030-03-10T02:30', '2030-03-10T07:30Z'],
    ['repeated', 'America/New_York', '2030-11-03T01:30', '2030-11-03T05:30Z'],
    ['skipped by half an hour', 'Australia/Lord_Howe', '2030-10-06T02:15', '2030-10-05T15:45Z'],
    ['a skipped midnight', 'America/Santiago', '2030-09-08T00:00', '2030-09-08T04:00Z'],
    ["in the server's own gap", 'UTC', '2030-09-29T03:00', '2030-09-29T03:00Z'],
  ])('%s', (_, zone, local, expected) => {
    expect(iso(Zone.find(zone).toInstant(Date.parse(`${local}Z`)))).toBe(expected)
  })
})

describe('a date-time', () => {
  it.each([
    '2030-06-11T10:00',
    ' 2030-06-11 10:00 ',
    '2030-06-11t10:00:00.000',
    '2030/6/11 10:00',
    '2030-06-11T14:00Z',
    '2030-06-11 14:00:00 UTC',
    '2030-06-11T16:00:00+02:00',
    '2030-06-11T16:00:00 02:00',
    '2030-06-11T19:30+0530',
    '2030-06-11T09:00:00.000000-05',
    '2030-06-11 10:00-04:00',
    '2030-06-11 09:00-05:00',
    '2030-06-11T04:00-10:00',
    '2030-06-11 04:00:00-10',
  ])('reads %s', (text) => {
    expect(iso(parseDateTime(text, newYork).instant)).toBe('2030-06-11T14:00Z')
  })

  it.each([
    ['06/07/2030 10:00', 'ambiguous_spelling'],
    ['6.7.30', 'ambiguous_spelling'],
    ['2030-03-10T02:30', 'skipped'],
    ['2030-11-03T01:30', 'repeated'],
    ['2030-02-30T10:00', 'malformed'],
    ['2030-06-11T24:30', 'malformed'],
    ['2030-06-11 10:00 PM', 'malformed'],
    ['2030-06-11 15:00-19:00', 'range'],
    ['2030-06-11T15:00-19:00', 'range'],
    ['2030-06-11 19:00-21:30', 'range'],
    ['2030-06-11 09:00-10:00', 'range'],
    ['2030-06-11 9:00 11:00', 'range'],
    ['2030-06-11T10:00-10:30', 'range'],
    ['2030-06-11 22:00-02:00', 'range'],
    ['2030-06-11T10:00+19:00', 'malformed'],
    ['tomorrow', 'malformed'],
  ])('refuses %s', (text, problem) => {
    expect(parseDateTime(text, newYork)).toEqual({ problem })
  })
})

it.each([
  ['9:00', '24:00', [9, 24]],
  ['22:30', '02:00', [22.5, 26]],
  ['09:00', '09:00', [9, 33]],
  ['24:01', '09:00', undefined],
  ['9', '17', undefined],
])('reads the hours %s-%s', (start, end, hours) => {
  expect(parseClockRange(start, end)).toEqual(
    hours && { closes: hours[1] * HOUR, opens: hours[0] * HOUR },
  )
})

describe('a recurrence', () => {
  const first = { end: Date.parse('2030-03-04T15:00Z'), start: Date.parse('2030-03-04T14:00Z') }
  const starts = (rule, from = '2030-03-01', to = '2030-04-05') =>
    finish(
      occurrences(first, parseRecurrence(rule), newYork, {
        end: Date.parse(to),
        start: Date.parse(from),
      }),
    ).map(({ start }) => iso(start))

  it('keeps its local time over a clock change', () => {
    expect(starts('rrule:freq=weekly; count=2')).toEqual(['2030-03-04T14:00Z', '2030-03-11T13:00Z'])
  })

  it.each([
    ['20300311', 2],
    ['20300311T090000', 2],
    ['20300311T130000Z', 2],
    ['20300311T125959Z', 1],
  ])('ends with UNTIL=%s', (until, count) => {
    expect(starts(`FREQ=WEEKLY;UNTIL=${until}`)).toHaveLength(count)
  })

  it('reaches far from its start', () => {
    expect(starts('FREQ=MONTHLY;BYDAY=-1FR', '2090-02-01', '2090-03-01')).toEqual([
      '2090-02-24T14:00Z',
    ])
    expect(starts('FREQ=DAILY', '2990-01-01', '2990-01-03')).toHaveLength(2)
  })

  it('ends for a rule that never comes true', () => {
    expect(
      starts('FREQ=DAILY;BYMONTH=2;BYMONTHDAY=30;COUNT=5', '2031-01-01', '2032-01-01'),
    ).toEqual([])
  })

  it.each([
    ['FREQ=HOURLY', /no finer than daily/],
    ['FREQ=DAILY;BYMINUTE=1,2', /no finer than daily/],
    ['FREQ=WEEKLY;BYDAY=MONDAY', /BYDAY=MONDAY/],
    ['FREQ=DAILY;INTERVAL=0', /INTERVAL=0/],
    ['BYDAY=MO', /FREQ is missing/],
    ['FREQ=DAILY;COUNT=2;UNTIL=20300401', /not both/],
    ['FREQ=DAILY;UNTIL=20300231', /not a date/],
  ])('refuses %s', (rule, problem) => {
    expect(parseRecurrence(rule).problem).toMatch(problem)
  })
})
