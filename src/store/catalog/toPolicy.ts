import type { Policy, PolicyRule } from '../../engine/types.js'
import type { PolicyConstraintFields, PolicyRow, PolicyRuleFields } from '../rows.js'

import { toDays, toHours } from '../timetable/toSchedule.js'
import { fromMinutes } from './toWindow.js'

function toRule({ closed, date, days, endDate, type, windows }: PolicyRuleFields): PolicyRule {
  return {
    closed: Boolean(closed),
    dates: type === 'weekly' ? undefined : toDays(date, type === 'date' ? date : endDate),
    weekdays: type !== 'date' && days?.length ? days : undefined,
    windows: (windows ?? []).flatMap((window) => toHours(window) ?? []),
  }
}

export function toPolicy({ constraints, id, rules, version }: PolicyRow): Policy {
  const { duration, grid, leadTime } = constraints ?? {}
  return {
    allowedLengths: (duration?.allowed ?? []).flatMap((minutes) => fromMinutes(minutes) ?? []),
    grid: fromMinutes(grid),
    id,
    leadTime: { max: fromMinutes(leadTime?.max), min: fromMinutes(leadTime?.min) },
    maxLength: fromMinutes(duration?.max),
    minLength: fromMinutes(duration?.min),
    rules: (rules ?? []).map(toRule),
    version: version ?? '',
  }
}

/** What a rule's overrides set replaces the policy's own, setting by setting. */
export function overridden(
  usual: PolicyRow['constraints'],
  { overrides }: PolicyRuleFields,
): PolicyConstraintFields | undefined {
  const isSet = (value: unknown): boolean =>
    Array.isArray(value) ? value.length > 0 : typeof value === 'number'
  const setIn = <T extends object>(group?: null | T): Partial<T> =>
    Object.fromEntries(
      Object.entries(group ?? {}).filter(([, value]) => isSet(value)),
    ) as Partial<T>
  const { buffers, duration, grid, leadTime } = overrides ?? {}
  if (
    !isSet(grid) &&
    [buffers, duration, leadTime].every((group) => Object.keys(setIn(group)).length === 0)
  )
    return undefined
  return {
    buffers: { ...usual?.buffers, ...setIn(buffers) },
    // A list of lengths and its bounds make sense only together.
    duration: Object.keys(setIn(duration)).length > 0 ? duration : usual?.duration,
    grid: grid ?? usual?.grid,
    leadTime: { ...usual?.leadTime, ...setIn(leadTime) },
  }
}
