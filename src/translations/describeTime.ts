import type { Format } from './format.js'

import { Zone } from '../engine/time/Zone.js'

export type Time = { end: string; start: string }

export const toInterval = ({ end, start }: Time): { end: number; start: number } => ({
  end: Date.parse(end),
  start: Date.parse(start),
})

/** With `dayZone`, as the days that it covers there. */
export function describeTime(format: Format, time: Time, dayZone?: string): string {
  const { end, start } = toInterval(time)
  const days = Zone.find(dayZone ?? '')?.daysOf({ end, start })
  return days ? format.days(days.from, days.to) : format.dateTime(start, end)
}
