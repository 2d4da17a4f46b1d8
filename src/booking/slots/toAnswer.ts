import type { LimitUsage } from '../../engine/Limits.js'
import type { DaySummary, Listing } from '../../engine/listSlots.js'
import type { Steps } from '../../engine/Steps.js'
import type { Day } from '../../engine/time/day.js'
import type { Zone } from '../../engine/time/Zone.js'
import type { Id, Part, ServiceLimit, ViolationCode } from '../../engine/types.js'

import { mapInSteps } from '../../engine/Steps.js'
import { formatDay } from '../../engine/time/day.js'

export const EMPTY_REASONS = [
  'all_slots_taken',
  'closed',
  'holiday',
  'in_the_past',
  'limit_reached',
  'no_arrivals',
  'no_resources',
  'no_windows',
  'policy_duration',
  'resource_inactive',
  'service_inactive',
  'service_not_offered',
  'too_far_ahead',
  'too_late_to_move',
  'too_soon',
  'window_too_short',
] as const

export type EmptyReason = (typeof EMPTY_REASONS)[number]

/** Fields that came after the first release are optional, so that an app's own client still fits. */
export type SlotsAnswer = {
  /** Set when one day was asked for with `date`. */
  date?: string
  days: {
    available: boolean
    /** For staff. */
    bookingCount?: number
    closed: boolean
    date: string
    reason?: EmptyReason
  }[]
  endDate?: string
  firstAvailableDate: null | string
  guestCount: number
  /** For a signed-in customer. Daily limits are given for each day on which some is used. */
  limits?: {
    date?: string
    limit: number
    name: ServiceLimit
    remaining: number
    resource?: Id
    service?: Id
    used: number
  }[]
  /** The one that was asked for. */
  location?: Id | null
  /** Set when there is no slot. */
  reason?: EmptyReason
  /** The one that was asked for. */
  resource?: Id | null
  service?: Id
  slots: {
    capacity?: number
    /** With `total`. */
    currency?: string
    end: string
    /** With `followedBy`: the further services, as `/book` takes them with the first of `resources`. */
    items?: { endTime: string; resource: Id; service: Id; startTime: string }[]
    /** The start in `timezone`, with its offset. */
    localStart?: string
    /** With `includeUnavailable`: the code that booking it would be refused with. */
    reason?: string
    remaining: number
    resources: Id[]
    start: string
    /** With prices on: in minor units, on the first of its resources, than which none is cheaper. */
    total?: number
  }[]
  startDate?: string
  timezone: string
}

/** A day's reason is the first of these that turned one of its starts down. */
const REASONS: [ViolationCode, EmptyReason][] = [
  ['service_inactive', 'service_inactive'],
  ['arrival_day', 'no_arrivals'],
  ['limit_reached', 'limit_reached'],
  ['slot_taken', 'all_slots_taken'],
  ['blocked', 'all_slots_taken'],
  ['external_busy', 'all_slots_taken'],
  ['policy_duration', 'policy_duration'],
  ['too_few_nights', 'policy_duration'],
  ['too_many_nights', 'policy_duration'],
  ['too_soon', 'too_soon'],
  ['too_far_ahead', 'too_far_ahead'],
  ['in_the_past', 'in_the_past'],
  ['class_cancelled', 'closed'],
  ['resource_inactive', 'resource_inactive'],
  ['service_not_offered', 'service_not_offered'],
]

function reasonOf(
  { available, closed, refusals }: DaySummary,
  hasHours: boolean,
  isStay?: boolean,
): EmptyReason | undefined {
  if (available) return undefined
  if (closed) return !hasHours ? 'no_windows' : refusals.has('holiday') ? 'holiday' : 'closed'
  return (
    REASONS.find(([code]) => refusals.has(code))?.[1] ?? (isStay ? 'closed' : 'window_too_short')
  )
}

export const toLimits = (usage: LimitUsage[]): SlotsAnswer['limits'] =>
  usage.map(({ day, setting, ...rest }) => ({
    ...rest,
    date: day === undefined ? undefined : formatDay(day),
    name: setting,
    remaining: Math.max(rest.limit - rest.used, 0),
  }))

const itemsOf = (parts: Part[]): SlotsAnswer['slots'][number]['items'] =>
  parts
    .filter(({ item }) => item !== undefined)
    .map(({ end, resource, service, start }) => ({
      service,
      resource,
      startTime: new Date(start).toISOString(),
      endTime: new Date(end).toISOString(),
    }))

/** `barred` is a reason that rules out every slot. */
export function* toAnswer(
  { days, hasHours, slots }: Listing,
  {
    barred,
    counts,
    isStay,
    zone,
  }: { barred?: EmptyReason; counts?: Map<Day, number>; isStay?: boolean; zone: Zone },
): Steps<Pick<SlotsAnswer, 'days' | 'firstAvailableDate' | 'reason' | 'slots'>> {
  const summaries = days.map((summary) => ({
    available: summary.available && !barred,
    bookingCount: counts && (counts.get(summary.day) ?? 0),
    closed: summary.closed,
    date: formatDay(summary.day),
    reason: barred ?? reasonOf(summary, hasHours, isStay),
  }))
  const first = summaries.find(({ available }) => available)
  const telling = summaries.findLast(({ closed }) => !closed) ?? summaries[0]
  return {
    days: summaries,
    firstAvailableDate: first?.date ?? null,
    reason: first ? undefined : telling?.reason,
    slots: yield* mapInSteps(
      barred ? [] : slots,
      ({ capacity, chain, end, price, refusal, remaining, resources, start }) => ({
        start: new Date(start).toISOString(),
        end: new Date(end).toISOString(),
        localStart: zone.format(start),
        capacity,
        remaining,
        resources,
        ...(chain && { items: itemsOf(chain.partsAt(start)) }),
        ...price,
        ...(refusal && { reason: refusal }),
      }),
    ),
  }
}
