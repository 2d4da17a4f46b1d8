import type { Availability, Calendar } from '../Availability.js'
import type { Interval } from '../intervals.js'
import type { Catalog, Part, Violation } from '../types.js'
import type { Case } from './Case.js'

import { openingOf } from '../openingOf.js'
import { serviceOf } from '../serviceOn.js'
import { checkBlocks } from './checkBlocks.js'
import { checkHours } from './checkHours.js'
import { checkLeadTime } from './checkLeadTime.js'
import { checkLength } from './checkLength.js'
import { checkPolicy } from './checkPolicy.js'

export type RuleContext = { availability: Availability; catalog: Catalog; now: number }

/** The service's own layers were checked on the part that requires this one, in that one's zone. */
export const calendarFor = (part: Part, { availability, catalog }: RuleContext): Calendar =>
  availability.calendarOf(
    catalog.resources.get(part.resource)!,
    part.required ? undefined : catalog.services.get(part.service),
  )

/** A day opens once all that is needed for it is open. */
export function openingAmong(parts: Part[], part: Part, context: RuleContext): Interval {
  const together = part.dayZone ? parts.filter(({ start }) => start === part.start) : []
  return openingOf(
    part,
    together.flatMap((each) => calendarFor(each, context).layers),
  )
}

/** Every rule that does not depend on other bookings, whomever it binds. */
export function checkRules(parts: Part[], context: RuleContext): Violation[] {
  const { catalog, now } = context
  const found: Violation[] = []
  const openings = new Map<string, Interval>()
  for (const part of parts) {
    const resource = catalog.resources.get(part.resource)!
    const service = serviceOf(part, catalog)!
    const calendar = calendarFor(part, context)
    const key = part.dayZone && `${part.start} ${part.dayZone.name}`
    const opening = (key && openings.get(key)) || openingAmong(parts, part, context)
    if (key) openings.set(key, opening)
    const each: Case = { calendar, found, now, opening, part, resource, service }

    if (!resource.active) {
      found.push({ code: 'resource_inactive', part, record: { id: resource.id, kind: 'resource' } })
    }
    if (!part.required) {
      checkService(each, parts)
      checkLength(each)
      if (opening.end < now) found.push({ code: 'in_the_past', part })
    }
    checkHours(each)
    if (!part.required) {
      checkLeadTime(each)
      checkPolicy(each)
    }
    checkBlocks(each)
    const id = context.availability.cancellationOf(part)
    if (id !== undefined)
      found.push({ code: 'class_cancelled', part, record: { id, kind: 'block' } })
  }
  return found
}

function checkService({ found, part, resource, service }: Case, parts: Part[]): void {
  if (service.staffOnly) {
    found.push({ code: 'staff_only', part, record: { id: service.id, kind: 'service' } })
  }
  if (!service.active) {
    found.push({ code: 'service_inactive', part, record: { id: service.id, kind: 'service' } })
  }
  if (resource.services.includes(service.id)) return
  // An item may name what the service requires, but only if another resource gives the service.
  const isAssisting =
    part.item !== undefined &&
    service.requiredResources.includes(resource.id) &&
    parts.some(
      (other) =>
        other.service === service.id && !service.requiredResources.includes(other.resource),
    )
  if (!isAssisting) {
    found.push({ code: 'service_not_offered', part, record: { id: resource.id, kind: 'resource' } })
  }
}
