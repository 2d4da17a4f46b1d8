import type { Interval } from './intervals.js'
import type { Day, DayRange } from './time/day.js'
import type { Zone } from './time/Zone.js'
import type { Service, Stay } from './types.js'

import { allowsLength } from './allowsLength.js'
import { DAY } from './time/units.js'

export const checkInOn = (day: Day, { checkIn }: Stay, zone: Zone): number =>
  zone.toInstant(day * DAY + checkIn)

export const checkOutOn = (day: Day, { checkOut }: Stay, zone: Zone): number =>
  zone.toInstant(day * DAY + checkOut)

/** Each night goes by the day on which it begins. */
export const nightsOf = ({ end, start }: Interval, zone: Zone): DayRange => ({
  from: zone.dayOf(start),
  to: zone.dayOf(end) - 1,
})

export const countNights = ({ end, start }: Interval, zone: Zone): number =>
  zone.dayOf(end) - zone.dayOf(start)

/** The fewest that both the service and its policy allow. */
export function leastNights({ policy, stay }: Service): number {
  const { minNights } = stay!
  if (!policy) return minNights
  const counts = [minNights * DAY, policy.minLength ?? 0, ...policy.allowedLengths].map((length) =>
    Math.ceil(length / DAY),
  )
  return (
    counts
      .sort((a, b) => a - b)
      .find((count) => count >= minNights && allowsLength(policy, count * DAY)) ?? minNights
  )
}
