import type { Where } from 'payload'

import type { Interval } from '../engine/intervals.js'
import type { StatusMachineConfig } from '../engine/status.js'
import type { DurationType, Id } from '../engine/types.js'

import { intersect, merge } from '../engine/intervals.js'
import { DEFAULT_STATUS_MACHINE, nextStatuses } from '../engine/status.js'
import { MINUTE } from '../engine/time/units.js'
import { Zone } from '../engine/time/Zone.js'

type Dates = { end: Date; start: Date }

/** @deprecated Use `DEFAULT_STATUS_MACHINE.transitions`. */
export const VALID_STATUS_TRANSITIONS = DEFAULT_STATUS_MACHINE.transitions

export const isBlockingStatus = (status: string, machine: StatusMachineConfig): boolean =>
  machine.blockingStatuses.includes(status)

export function validateTransition(
  from: string,
  to: string,
  machine: StatusMachineConfig,
): { reason?: string; valid: boolean } {
  if (nextStatuses(machine, from).includes(to)) return { valid: true }
  return { reason: `A reservation that is "${from}" cannot become "${to}".`, valid: false }
}

export function computeEndTime(params: {
  durationType: DurationType
  endTime?: Date
  serviceDuration: number
  startTime: Date
  timeZone?: string
}): { durationMinutes: number; endTime: Date } {
  const { durationType, endTime, serviceDuration, startTime, timeZone = 'UTC' } = params
  const [start, zone] = [startTime.getTime(), Zone.find(timeZone)!]
  const usual = start + serviceDuration * MINUTE
  const end = {
    fixed: () => usual,
    flexible: () => endTime?.getTime() ?? usual,
    'full-day': () => zone.intervalOf(zone.daysOf({ end: start, start })).end - 1,
    nightly: () => endTime?.getTime() ?? usual,
  }[durationType]()
  return { durationMinutes: Math.round((end - start) / MINUTE), endTime: new Date(end) }
}

/** By the booking's own times alone. `checkAvailability` knows of buffers, items and holds. */
export function buildOverlapQuery(params: {
  blockingStatuses: string[]
  effectiveEnd: Date
  effectiveStart: Date
  excludeReservationId?: Id
  resourceId: Id
}): Where {
  const { excludeReservationId: excluded, resourceId } = params
  const and: Where[] = [
    { status: { in: params.blockingStatuses } },
    { startTime: { less_than: params.effectiveEnd.toISOString() } },
    { endTime: { greater_than: params.effectiveStart.toISOString() } },
    { or: [{ resource: { equals: resourceId } }, { 'items.resource': { equals: resourceId } }] },
  ]
  return { and: excluded === undefined ? and : [...and, { id: { not_equals: excluded } }] }
}

export function intersectIntervals(a: Dates[], b: Dates[]): Dates[] {
  const toIntervals = (list: Dates[]): Interval[] =>
    list.map(({ end, start }) => ({ end: end.getTime(), start: start.getTime() }))
  return intersect(toIntervals(a), merge(toIntervals(b))).map(({ end, start }) => ({
    end: new Date(end),
    start: new Date(start),
  }))
}

export function mergeResourceIds(primary: (Id | undefined)[], required: (Id | undefined)[]): Id[] {
  const ids = [...primary, ...required].filter((id): id is Id => Boolean(id) || id === 0)
  return ids.filter((id, index) => ids.findIndex((each) => String(each) === String(id)) === index)
}

export const buildSelectOptions = (values: string[]): { label: string; value: string }[] =>
  values.map((value) => ({ label: value.charAt(0).toUpperCase() + value.slice(1), value }))
