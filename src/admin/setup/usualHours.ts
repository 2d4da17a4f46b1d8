import type { Id } from '../../engine/types.js'

import { WEEKDAYS } from '../../engine/time/day.js'

/** A new schedule for a resource, to be corrected and not typed from nothing. */
export const usualHours = (resource: Id | undefined, name: string): Record<string, unknown> => ({
  name,
  recurringSlots: WEEKDAYS.slice(0, 5).map((day) => ({
    day,
    endTime: '17:00',
    startTime: '09:00',
  })),
  resource,
})
