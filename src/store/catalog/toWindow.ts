import type { BookingWindow } from '../../engine/types.js'
import type { WindowFields } from '../rows.js'

import { DAY, HOUR, MINUTE, WEEK } from '../../engine/time/units.js'

export const WINDOW_FIELDS = ['bookAheadUnit', 'bookAheadValue', 'bookInAdvance']

const UNITS: Record<number, number> = { 1: MINUTE, 2: HOUR, 3: DAY, 4: WEEK }

/** 0 or empty means that there is no such setting. */
export const fromMinutes = (minutes?: null | number): number | undefined =>
  minutes ? Math.round(minutes * MINUTE) : undefined

export const toWindow = (row: WindowFields): BookingWindow => ({
  max: row.bookAheadValue ? row.bookAheadValue * (UNITS[row.bookAheadUnit ?? 3] ?? DAY) : undefined,
  min: fromMinutes(row.bookInAdvance),
})
