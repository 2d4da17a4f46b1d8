import type { Availability, Calendar } from '../Availability.js'
import type { Catalog, Part, Resource, Service, Violation } from '../types.js'

import { checkBlocks } from './checkBlocks.js'
import { checkHours } from './checkHours.js'
import { checkLeadTime } from './checkLeadTime.js'
import { checkLength } from './checkLength.js'
import { checkPolicy } from './checkPolicy.js'

export type RuleContext = { availability: Availability; catalog: Catalog; now: number }

/** One part with all that a rule may ask about it, and the list that the rule adds to. */
export type Case = {
  calendar: Calendar
  found: Violation[]
  now: number
  part: Part
  resource: Resource
  service: Service
}

/** The service's own layers were checked on the part that requires this one, in that one's zone. */
export const calendarFor = (part: Part, { availability, catalog }: RuleContext): Calendar =>
  availability.calendarOf(
    catalog.resources.get(part.resource)!,
    part.required ? undefined : catalog.services.get(part.service),
  )

/** Every rule that does not depend on other bookings, whomever it binds. */
export function checkRules(parts: Part[], context: RuleContext): Violation[] {
  const { catalog, now } = context
  const found: Violation[] = []
  for (const part of parts) {
    const resource = catalog.resources.get(part.resource)!
    const service = catalog.services.get(part.service)!
    const each: Case = { calendar: calendarFor(part, context), found, now, part, resource, service }

    if (!resource.active) {
      found.push({ code: 'resource_inactive', part, record: { id: resource.id, kind: 'resource' } })
    }
    if (!part.required) {
      checkService(each)
      checkLength(each)
      if (part.start < now) found.push({ code: 'in_the_past', part })
    }
    checkHours(each)
    if (!part.required) {
      checkLeadTime(each)
      checkPolicy(each)
    }
    checkBlocks(each)
  }
  return found
}

function checkService({ found, part, resource, service }: Case): void {
  if (!service.active) {
    found.push({ code: 'service_inactive', part, record: { id: service.id, kind: 'service' } })
  }
  if (!resource.services.includes(service.id) && !service.requiredResources.includes(resource.id)) {
    found.push({ code: 'service_not_offered', part, record: { id: resource.id, kind: 'resource' } })
  }
}
