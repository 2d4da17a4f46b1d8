import type { Case } from './Case.js'

import { hasChoiceOfLength } from '../serviceOn.js'
import { countNights } from '../stays.js'
import { weekdayOf } from '../time/day.js'

export function checkLength({ found, part, service }: Case): void {
  if (part.nightZone) {
    const { arrivalDays, maxNights, minNights } = service.stay!
    const [nights, record] = [
      countNights(part, part.nightZone),
      { id: service.id, kind: 'service' } as const,
    ]
    if (arrivalDays && !arrivalDays.includes(weekdayOf(part.nightZone.dayOf(part.start))))
      found.push({ code: 'arrival_day', part, record })
    if (nights < minNights) found.push({ amount: minNights, code: 'too_few_nights', part, record })
    if (nights > maxNights) found.push({ amount: maxNights, code: 'too_many_nights', part, record })
  } else if (part.dayZone) {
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
