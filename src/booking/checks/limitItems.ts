import type { PayloadRequest } from 'payload'

import type { BookingFields } from '../../store/rows.js'

import { optionsOf } from '../../options/optionsOf.js'
import { say } from '../../translations/translate.js'
import { Refusal } from '../Refusal.js'

const chosenItems = (booking?: BookingFields): number =>
  booking?.items?.filter(({ requiredByService }) => !requiredByService).length ?? 0

/** `rateLimit.maxItems`. A larger booking that staff have made can still be moved. */
export function limitItems(
  req: PayloadRequest,
  booking: BookingFields,
  previous?: BookingFields,
): void {
  const amount = optionsOf(req).rateLimit?.maxItems ?? Infinity
  if (chosenItems(booking) <= Math.max(amount, chosenItems(previous))) return
  throw new Refusal({
    code: 'limit_reached',
    field: 'items',
    message: say(req, 'errorTooManyItems', { amount }),
    setting: 'maxItems',
    status: 422,
  })
}
