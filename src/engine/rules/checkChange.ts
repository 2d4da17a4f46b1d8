import type { Catalog, Part, Violation, ViolationCode } from '../types.js'
import type { RuleContext } from './checkRules.js'

import { lengthOf, sameAs, timeOf } from '../parts.js'
import { serviceOf } from '../serviceOn.js'
import { checkRules } from './checkRules.js'

/** What a rule is about. It binds an edit only if that is new. */
type Subject = 'length' | 'offer' | 'resource' | 'service' | 'start' | 'time'

const SUBJECTS: Partial<Record<ViolationCode, Subject>> = {
  arrival_day: 'start',
  blocked: 'time',
  class_cancelled: 'time',
  external_busy: 'time',
  holiday: 'time',
  in_the_past: 'start',
  outside_schedule: 'time',
  policy_closed: 'time',
  policy_duration: 'length',
  policy_grid: 'start',
  resource_inactive: 'resource',
  service_inactive: 'service',
  service_not_offered: 'offer',
  staff_only: 'service',
  too_far_ahead: 'start',
  too_few_nights: 'length',
  too_long: 'length',
  too_many_days: 'length',
  too_many_nights: 'length',
  too_short: 'length',
  too_soon: 'start',
}

/** Whether the rule is about when the booking takes place: hours, closed days and blocks. */
export const isAboutTime = ({ code }: Violation): boolean => SUBJECTS[code] === 'time'

function isAsBefore({ code, part }: Violation, was: Part, catalog: Catalog): boolean {
  const [time, before] = [timeOf(part), timeOf(was)]
  const [sameResource, sameService] = [was.resource === part.resource, was.service === part.service]
  const sameStart = time.start === before.start
  const noLonger = sameStart && time.end <= before.end
  switch (SUBJECTS[code]) {
    case 'length':
      return (
        lengthOf(part) === lengthOf(was) && serviceOf(part, catalog) === serviceOf(was, catalog)
      )
    case 'offer':
      return sameResource && sameService
    case 'resource':
      return sameResource && noLonger
    case 'service':
      return sameService && noLonger
    case 'start':
      return sameService && sameStart
    case 'time':
      return sameResource && sameService && sameStart
    default:
      return false
  }
}

/** `checkRules` for what a booking alters, given its parts from `before`. A new one has none. */
export function checkChange(parts: Part[], before: Part[], context: RuleContext): Violation[] {
  const all = checkRules(parts, context)
  if (before.length === 0) return all
  const found = all.filter((each) => !before.some((was) => isAsBefore(each, was, context.catalog)))
  // Of a part that has grown, the added time is judged.
  for (const part of parts) {
    const was = sameAs(part, before)
    if (!was || timeOf(part).end <= timeOf(was).end) continue
    const added = { ...part, buffers: { ...part.buffers, before: 0 }, start: timeOf(was).end }
    found.push(
      ...checkRules([added], context)
        .filter(isAboutTime)
        .map((each) => ({ ...each, part })),
    )
  }
  return found
}
