import fc from 'fast-check'
import { RRuleTemporal } from 'rrule-temporal'
import { expect, it } from 'vitest'

import { finish } from '../../src/engine/Steps.js'
import { mismatchIn, occurrences } from '../../src/engine/time/recurrence.js'
import { Zone } from '../../src/engine/time/Zone.js'

const DAY = 86_400_000
const utc = Zone.find('UTC')

const part = (name, rarity, ...values) =>
  fc.oneof(
    { arbitrary: fc.constant(''), weight: rarity },
    fc.constantFrom(...values.map((value) => `${name}=${value}`)),
  )
const rules = fc
  .tuple(
    part('FREQ', 0, 'DAILY', 'WEEKLY', 'MONTHLY', 'YEARLY'),
    part('INTERVAL', 2, 2, 3, 5),
    part('COUNT', 3, 1, 3, 20),
    part('BYDAY', 1, 'MO', 'TU,SU', 'MO,WE,FR', '1MO', '-1FR', '2TU,-2SU', '20WE'),
    part('BYMONTH', 3, 1, '2,12', '3,6,9'),
    part('BYMONTHDAY', 3, 1, 29, 31, -1, '13,14,15'),
    part('BYYEARDAY', 7, 1, 366, '-1,100'),
    part('BYWEEKNO', 7, 1, 20, 53, -1),
    part('BYSETPOS', 5, 1, -1, '2,-2'),
    part('WKST', 5, 'SU', 'TH'),
  )
  .map((parts) => parts.filter(Boolean).join(';'))

function byLibrary(rule, start, range) {
  const stamp = new Date(start).toISOString().replace(/[-:]|\.000/g, '')
  try {
    return new RRuleTemporal({ rruleString: `DTSTART:${stamp}\nRRULE:${rule}`, strict: true })
      .between(new Date(range.start), new Date(range.end - 1), true)
      .map(({ epochMilliseconds }) => epochMilliseconds)
  } catch {
    return 'refused'
  }
}

it('repeats on the days that rrule-temporal gives, and refuses the rules that it refuses', () => {
  let repeats = 0
  const property = fc.property(rules, fc.nat(800), fc.nat(400), (rule, first, later) => {
    const start = Date.UTC(2030, 0, 1 + first, 10)
    const range = { end: start + 1100 * DAY, start: start + later * DAY + 60_000 }
    const ours = mismatchIn({ rule })
      ? 'refused'
      : finish(occurrences({ end: start + 1000, start }, { rule }, utc, range)).map(
          (each) => each.start,
        )
    repeats += Number(Array.isArray(ours) && ours.length > 0)
    expect(ours).toEqual(byLibrary(rule, start, range))
  })
  fc.assert(property, { endOnFailure: true, numRuns: 300, seed: 2035 })
  expect(repeats).toBeGreaterThan(80)
})

it('goes straight to a far year, and counts its way there in steps if it must', () => {
  const first = { end: Date.UTC(2030, 0, 1, 11), start: Date.UTC(2030, 0, 1, 10) }
  const range = { end: Date.UTC(2999, 11, 31), start: Date.UTC(2999, 0, 1) }
  const steps = (rule) => [...occurrences(first, { rule }, utc, range)].length
  expect(steps('FREQ=DAILY;BYDAY=MO')).toBeLessThan(10)
  expect(steps('FREQ=DAILY;BYMONTH=2;BYMONTHDAY=30;COUNT=5')).toBeGreaterThan(1000)
  expect(
    finish(occurrences(first, { rule: 'FREQ=YEARLY;BYMONTH=6;COUNT=9999' }, utc, range)),
  ).toEqual([{ end: Date.UTC(2999, 5, 1, 11), start: Date.UTC(2999, 5, 1, 10) }])
})
