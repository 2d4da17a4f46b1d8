import type { Policy, PolicyRule } from '../../engine/types.js'
import type { PolicyRow, PolicyRuleFields } from '../rows.js'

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
