import type { ViolationCode } from '../types.js'

/** The optional groups of rules that hold for one caller. Capacity and lengths hold for all. */
export type Binding = {
  /** `active` on services and resources. */
  active: boolean
  /** Blocks, limits, the booking window and the policy: what `overrideRules` lifts. */
  overridable: boolean
  /** Only what is on offer is booked: a resource's services, to the public, at their starts. */
  offer: boolean
  /** Opening hours, and no start in the past. */
  schedule: boolean
}

const GROUPS: Record<ViolationCode, keyof Binding | undefined> = {
  arrival_day: 'offer',
  blocked: 'overridable',
  class_cancelled: 'overridable',
  external_busy: 'overridable',
  holiday: 'schedule',
  in_the_past: 'schedule',
  limit_reached: 'overridable',
  not_listed: 'offer',
  over_capacity: undefined,
  outside_schedule: 'schedule',
  overlaps_itself: undefined,
  policy_closed: 'overridable',
  policy_duration: 'overridable',
  policy_grid: 'overridable',
  resource_inactive: 'active',
  service_inactive: 'active',
  service_not_offered: 'offer',
  slot_taken: undefined,
  staff_only: 'offer',
  too_far_ahead: 'overridable',
  too_few_nights: 'overridable',
  too_long: undefined,
  too_many_days: undefined,
  too_many_nights: 'overridable',
  too_short: undefined,
  too_soon: 'overridable',
}

export function binds(binding: Binding, code: ViolationCode): boolean {
  const group = GROUPS[code]
  return !group || binding[group]
}
