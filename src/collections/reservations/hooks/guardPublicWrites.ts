import type { BookingFields } from '../../../store/rows.js'

import { isPublic } from '../../../access/actorOf.js'
import { rateGuard } from '../../../booking/checks/rateGuard.js'
import { Refusal } from '../../../booking/Refusal.js'
import { verifyVisitor } from '../../../booking/requests/verifyVisitor.js'
import { guestKeyOf } from '../../../store/people/Booker.js'
import { say } from '../../../translations/translate.js'
import { beforeChange } from '../Call.js'

const chosenItems = (booking?: BookingFields): number =>
  booking?.items?.filter(({ requiredByService }) => !requiredByService).length ?? 0

/** Makes `rateLimit` and `verifyVisitor` bind the collection's own routes too. */
export const guardPublicWrites = beforeChange(
  async ({ call, change, data, options: { rateLimit }, previous, req }) => {
    if (!isPublic(call.actor)) return

    // A larger booking that staff have made can still be moved.
    const most = rateLimit?.maxItems ?? Infinity
    if (chosenItems(data) > Math.max(most, chosenItems(previous))) {
      throw new Refusal({
        code: 'limit_reached',
        field: 'items',
        message: say(req, 'errorTooManyItems', { amount: most }),
        setting: 'maxItems',
        status: 422,
      })
    }

    // The operations have asked and counted already, and the host's own code is not a visitor's call.
    if (call.intent || call.overrideAccess) return
    if (!previous) await verifyVisitor(req, call.actor)
    change.guards.push(({ guest }) => rateGuard(req, { caller: true, guestKey: guestKeyOf(guest) }))
  },
)
