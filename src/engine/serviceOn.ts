import type { Day } from './time/day.js'
import type { Catalog, Part, Policy, PolicyRule, Service } from './types.js'

import { weekdayOf } from './time/day.js'

const precedence = ({ dates }: PolicyRule): number => (!dates ? 0 : dates.to > dates.from ? 1 : 2)

/** A rule for one date beats one for a range, which beats a weekly one. */
export function decidingRules({ rules }: Policy, day: Day): PolicyRule[] {
  const matching = rules.filter(
    ({ dates, weekdays }) =>
      (!dates || (dates.from <= day && day <= dates.to)) &&
      (!weekdays || weekdays.includes(weekdayOf(day))),
  )
  const highest = Math.max(...matching.map(precedence))
  return matching.filter((rule) => precedence(rule) === highest)
}

/** The service with the constraints of that day. Among equal rules, the first with overrides counts. */
export function serviceOn(service: Service, day: Day): Service {
  const { policy, variants } = service
  const rule = variants && decidingRules(policy!, day).find((each) => variants.has(each))
  return rule ? variants.get(rule)! : service
}

/** The part's service, as it is on the local day on which the part starts. */
export function serviceOf(
  { resource, service, start }: Pick<Part, 'resource' | 'service' | 'start'>,
  { resources, services }: Catalog,
): Service | undefined {
  const [its, zone] = [services.get(service), resources.get(resource)?.zone]
  return its?.variants && zone ? serviceOn(its, zone.dayOf(start)) : its
}

/** A fixed service whose policy names lengths can be booked for any of those. */
export const hasChoiceOfLength = (service: Service): boolean =>
  service.durationType === 'fixed' &&
  [service, ...(service.variants?.values() ?? [])].some(
    ({ policy }) =>
      policy && (policy.allowedLengths.length || policy.minLength || policy.maxLength),
  )
