import type { ClockRange } from '../../engine/time/clock.js'
import type { DayRange } from '../../engine/time/day.js'
import type { Owner, Schedule } from '../../engine/types.js'
import type { HoursFields, OwnerFields, ScheduleRow } from '../rows.js'

import { parseClockRange } from '../../engine/time/clock.js'
import { utcDayOf } from '../../engine/time/day.js'

export const OWNER_KINDS = ['resource', 'service', 'location', 'group'] as const

export function toOwner(row: OwnerFields): Owner | undefined {
  const kind = OWNER_KINDS.find((each) => (row[each] ?? undefined) !== undefined)
  return kind && { id: row[kind]!, kind }
}

export const toHours = ({ endTime, startTime }: HoursFields): ClockRange | undefined =>
  parseClockRange(startTime ?? '', endTime ?? '')

/** A day field means the UTC date of the stored value. */
export function toDays(date?: null | string, endDate?: null | string): DayRange {
  const from = utcDayOf(Date.parse(date ?? ''))
  return { from, to: Math.max(from, utcDayOf(Date.parse(endDate ?? date ?? ''))) }
}

const toDated = (rows: ScheduleRow['manualSlots']): Schedule['dated'] =>
  (rows ?? []).flatMap((row) => {
    const hours = toHours(row)
    return hours ? [{ day: toDays(row.date).from, hours }] : []
  })

export function toSchedule(row: ScheduleRow): Schedule {
  const isManual = row.scheduleType === 'manual'
  const weekly = (row.recurringSlots ?? []).flatMap((slot) => {
    const hours = toHours(slot)
    return hours && slot.day ? [{ hours, weekday: slot.day }] : []
  })
  return {
    closures: (row.exceptions ?? []).map(({ date, endDate }) => toDays(date, endDate)),
    dated: isManual ? toDated(row.manualSlots) : [],
    id: row.id,
    overrides: toDated(row.dateOverrides),
    owner: toOwner(row)!,
    weekly: isManual ? [] : weekly,
  }
}
