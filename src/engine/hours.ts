import type { Interval } from './intervals.js'
import type { ClockRange } from './time/clock.js'
import type { Day, DayRange } from './time/day.js'
import type { Zone } from './time/Zone.js'
import type { Policy, RecordRef, Schedule, ViolationCode } from './types.js'

import { intersect, merge, overlap, subtract } from './intervals.js'
import { decidingRules } from './serviceOn.js'
import { ALL_DAY } from './time/clock.js'
import { daysOf, weekdayOf } from './time/day.js'
import { DAY } from './time/units.js'

/** Why some time is not open. */
export type Closure = { code: ViolationCode; record: RecordRef }

/** The hours of one location, group, resource, service or policy over a range of days. */
export type Layer = {
  /** Days that are closed whatever the hours say. */
  closures: (Closure & Interval)[]
  /** Whether it has hours of its own. A layer without them is open but for its overrides. */
  hasHours: boolean
  /** The windows that it sets itself. Each day's are merged; those of different days are not. */
  windows: Interval[]
  /** When it is open, merged. */
  open: Interval[]
  /** What to say of a time outside its hours. */
  outside: Closure
}

export type Hours = Pick<Layer, 'hasHours' | 'open' | 'windows'>

type DayPlan = { closed?: Closure; hours?: ClockRange[] }

const within = (day: Day, { from, to }: DayRange): boolean => from <= day && day <= to

function hoursBy<Row extends { hours: ClockRange }, Key>(
  rows: Row[],
  keyOf: (row: Row) => Key,
): Map<Key, ClockRange[]> {
  const groups = new Map<Key, ClockRange[]>()
  for (const row of rows) {
    if (!groups.get(keyOf(row))?.push(row.hours)) groups.set(keyOf(row), [row.hours])
  }
  return groups
}

function buildLayer(
  { hasHours, outside }: Pick<Layer, 'hasHours' | 'outside'>,
  zone: Zone,
  days: DayRange,
  planOf: (day: Day) => DayPlan,
): Layer {
  const closures: Layer['closures'] = []
  const windows: Interval[] = []
  const unrestricted: Interval[] = []
  for (const day of daysOf(days)) {
    const { closed, hours } = planOf(day)
    if (closed) {
      closures.push({ ...closed, ...zone.intervalOf({ from: day, to: day }) })
    } else if (hours) {
      const local = hours.map(({ closes, opens }) => ({
        end: zone.toInstant(day * DAY + closes),
        start: zone.toInstant(day * DAY + opens),
      }))
      windows.push(...merge(local))
    } else if (!hasHours) {
      unrestricted.push(zone.intervalOf({ from: day, to: day }))
    }
  }
  const open = subtract(merge([...windows, ...unrestricted]), merge(closures))
  return { closures, hasHours, open, outside, windows }
}

/** The schedules of one owner add up. An exception beats an override, which beats a holiday. */
export function scheduleLayer(
  owner: RecordRef,
  schedules: Schedule[],
  zone: Zone,
  days: DayRange,
  holidays?: Set<Day>,
): Layer {
  const weekly = hoursBy(
    schedules.flatMap((schedule) => schedule.weekly),
    ({ weekday }) => weekday,
  )
  const dated = hoursBy(
    schedules.flatMap((schedule) => schedule.dated),
    ({ day }) => day,
  )
  const overrides = hoursBy(
    schedules.flatMap((schedule) => schedule.overrides),
    ({ day }) => day,
  )
  const closing = schedules.filter(({ closures }) => closures.length > 0)
  const hasHours = weekly.size + dated.size > 0
  const record: RecordRef = schedules[0] ? { id: schedules[0].id, kind: 'schedule' } : owner

  const planOf = (day: Day): DayPlan => {
    const closer = closing.find(({ closures }) => closures.some((each) => within(day, each)))
    if (closer) {
      return { closed: { code: 'outside_schedule', record: { id: closer.id, kind: 'schedule' } } }
    }
    if (overrides.has(day)) return { hours: overrides.get(day) }
    if (holidays?.has(day)) return { closed: { code: 'holiday', record: owner } }
    if (!hasHours) return {}
    const usual = weekly.get(weekdayOf(day)) ?? []
    return { hours: dated.has(day) ? [...usual, ...dated.get(day)!] : usual }
  }
  return buildLayer({ hasHours, outside: { code: 'outside_schedule', record } }, zone, days, planOf)
}

/** Among the rules that decide a day, closed wins and windows add up. */
export function policyLayer(policy: Policy, zone: Zone, days: DayRange): Layer {
  const outside: Closure = { code: 'policy_closed', record: { id: policy.id, kind: 'policy' } }
  const hasHours = policy.rules.some(({ closed }) => !closed)

  return buildLayer({ hasHours, outside }, zone, days, (day) => {
    const deciding = decidingRules(policy, day)
    if (deciding.length === 0) return {}
    if (deciding.some(({ closed }) => closed)) return { closed: outside }
    return { hours: deciding.flatMap(({ windows }) => (windows.length > 0 ? windows : [ALL_DAY])) }
  })
}

/**
 * The windows in which all the layers are open, split as the first layer with hours splits its
 * days. Where none has hours, date overrides are all that is open. `near` leaves out those
 * that do not touch it.
 */
export function openWindows(layers: Hours[], near?: Interval): Interval[] {
  const leading = layers.find(({ hasHours }) => hasHours)
  const all = leading?.windows ?? layers.flatMap((layer) => layer.windows)
  const windows = near ? all.filter((window) => overlap(window, near)) : all
  const distinct = [...new Set(layers.map(({ open }) => open))]
  return distinct.reduce((left, open) => intersect(left, open), windows)
}

export const setsHours = (layer: Hours): boolean => layer.hasHours || layer.windows.length > 0
