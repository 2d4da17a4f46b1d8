import { isPublic } from '../../../access/actorOf.js'
import { limitItems } from '../../../booking/checks/limitItems.js'
import { rateGuard } from '../../../booking/checks/rateGuard.js'
import { verifyVisitor } from '../../../booking/requests/verifyVisitor.js'
import { guestKeyOf } from '../../../store/people/Booker.js'
import { beforeChange } from '../Call.js'

/** Makes `rateLimit` and `verifyVisitor` bind the collection's own routes too. */
export const guardPublicWrites = beforeChange(async ({ call, change, data, previous, req }) => {
  if (!isPublic(call.actor)) return

  limitItems(req, data, previous)

  // The operations have asked and counted already, and the host's own code is not a visitor's call.
  if (call.intent || call.overrideAccess) return
  if (!previous) await verifyVisitor(req, call.actor)
  change.guards.push(({ guest }) => rateGuard(req, { caller: true, guestKey: guestKeyOf(guest) }))
})
