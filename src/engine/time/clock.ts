import { DAY, HOUR, MINUTE } from './units.js'

/** Wall-clock times as milliseconds after midnight. `closes` exceeds a day for a night's hours. */
export type ClockRange = { closes: number; opens: number }

export const ALL_DAY: ClockRange = { closes: DAY, opens: 0 }

/** Reads `HH:mm`, from `0:00` to `24:00`. */
export function parseClock(text: string): number | undefined {
  const match = /^(\d\d?):([0-5]\d)(?::00)?$/.exec(text.trim())
  const time = match ? Number(match[1]) * HOUR + Number(match[2]) * MINUTE : NaN
  return time <= DAY ? time : undefined
}

export const formatClock = (time: number): string =>
  time === DAY ? '24:00' : new Date(time).toISOString().slice(11, 16)

/** An end at or before the start runs into the next day. */
export function parseClockRange(start: string, end: string): ClockRange | undefined {
  const opens = parseClock(start)
  const closes = parseClock(end)
  if (opens === undefined || closes === undefined) return undefined
  return { closes: closes <= opens ? closes + DAY : closes, opens }
}
