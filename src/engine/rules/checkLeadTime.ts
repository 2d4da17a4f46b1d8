import type { BookingWindow, RecordRef } from '../types.js'
import type { Case } from './Case.js'

/** The booking windows of the service and the location, and the policy's lead time. */
export function checkLeadTime(each: Case): void {
  const { location } = each.resource
  const { id, policy, window } = each.service
  check(each, window, id, 'service')
  if (location) check(each, location.window, location.id, 'location')
  if (policy) check(each, policy.leadTime, policy.id, 'policy')
}

function check(
  { found, now, opening, part }: Case,
  { max, min }: BookingWindow,
  id: RecordRef['id'],
  kind: RecordRef['kind'],
): void {
  if (min && opening.start < now + min) {
    const setting = kind === 'policy' ? 'constraints.leadTime' : 'bookInAdvance'
    found.push({ amount: min, code: 'too_soon', part, record: { id, kind }, setting })
  }
  if (max && opening.start > now + max) {
    const setting = kind === 'policy' ? 'constraints.leadTime' : 'bookAheadValue'
    found.push({ amount: max, code: 'too_far_ahead', part, record: { id, kind }, setting })
  }
}
