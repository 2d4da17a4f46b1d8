import type { Case } from './Case.js'

import { hasChoiceOfLength } from '../serviceOn.js'

export function checkLength({ found, part, service }: Case): void {
  if (part.dayZone) {
    const { from, to } = part.dayZone.daysOf(part)
    if (to - from >= service.maxDays) {
      found.push({ amount: service.maxDays, code: 'too_many_days', part })
    }
  } else if (service.durationType === 'flexible') {
    const length = part.end - part.start
    if (length < service.length) found.push({ amount: service.length, code: 'too_short', part })
    if (length > service.maxLength)
      found.push({ amount: service.maxLength, code: 'too_long', part })
  } else if (hasChoiceOfLength(service)) {
    const amount = Math.max(service.length, service.maxLength)
    if (part.end - part.start > amount) found.push({ amount, code: 'too_long', part })
  }
}
