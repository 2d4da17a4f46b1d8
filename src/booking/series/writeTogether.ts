import type { Zone } from '../../engine/time/Zone.js'
import type { ReservationRow } from '../../store/rows.js'
import type { Intent } from '../Intent.js'
import type { Reservation } from '../reservations/Reservation.js'
import type { Together } from './Together.js'

import { formatDay } from '../../engine/time/day.js'
import { inStep } from '../../pacing/inStep.js'
import { giveWay } from '../../pacing/pace.js'
import { isRefusal, Refusal } from '../Refusal.js'

type Brought = { write: unknown; writeAll: (writes: never[]) => Promise<ReservationRow[]> }

/** `run` is one `payload.create` or `update`, whose intent has `together`. */
export type Step = {
  run: (together: Together) => Promise<Reservation>
  start: number
  /** Where it is moved to. */
  to?: number
  zone: Zone
}

export const onDate = (start: number, zone: Zone, message: string): string =>
  `${formatDay(zone.dayOf(start))}: ${message}`

function blame({ start, to = start, zone }: Step, error: unknown): unknown {
  // What is wrong with the request is wrong on every date.
  if (
    !isRefusal(error) ||
    error.refusal.occurrences ||
    /^(authentication|guest|invalid_[ai])/.test(error.refusal.code)
  )
    return error
  const { code, message } = error.refusal
  const day = zone.dayOf(start)
  const movedFrom = zone.dayOf(to) === day ? '' : `${formatDay(day)} → `
  return new Refusal({
    ...error.refusal,
    message: movedFrom + onDate(to, zone, message),
    occurrences: [{ code, start: new Date(start).toISOString() }],
  })
}

/** Takes each booking through its own hooks, and checks and stores them all in one step. */
export function writeTogether(steps: Step[]): Promise<Reservation[]> {
  const read = new Map<string, Promise<unknown>>()
  const once: Together['once'] = <T>(key: string, load: () => Promise<T>) => {
    if (!read.has(key)) read.set(key, load())
    return read.get(key) as Promise<T>
  }
  return inStep<Brought, ReservationRow, Reservation>(
    steps.map((step) => async (meet) => {
      await giveWay()
      try {
        return await step.run({
          blame: (error) => blame(step, error),
          meet: (write, writeAll) => meet({ write, writeAll }),
          once,
        })
      } catch (error) {
        throw blame(step, error)
      }
    }),
    (all) => all[0]!.writeAll(all.map(({ write }) => write as never)),
  )
}

/** A read that the other bookings of the change, if there are any, would repeat. */
export const readOnce = <T>(
  intent: Intent | undefined,
  key: string,
  read: () => Promise<T>,
): Promise<T> => intent?.together?.once(key, read) ?? read()
