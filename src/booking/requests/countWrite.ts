import type { ReservationRow } from '../../store/rows.js'
import type { Session } from '../Session.js'

import { isPublic } from '../../access/actorOf.js'
import { optionsOf } from '../../options/optionsOf.js'
import { guestKeyOf } from '../../store/bookings/loadHistory.js'
import { findRows } from '../../store/findRows.js'
import { transact } from '../../store/transactions/transact.js'
import { writeGuarded } from '../checks/Guard.js'
import { rateGuard } from '../checks/rateGuard.js'
import { guestKeyIn } from './callerKeyOf.js'
import { pruneExpired } from './pruneExpired.js'

/** The guest whose booking the token opens, and the one that the body names. */
async function guestsOf({ actor, req }: Session, body: unknown): Promise<string[]> {
  const { rateLimit, slugs } = optionsOf(req)
  if (!rateLimit?.perGuest) return []
  const { token } = (body ?? {}) as { token?: unknown }
  const opened =
    typeof token === 'string' && token.trim()
      ? await findRows<ReservationRow>(req, slugs.reservations, {
          limit: 1,
          select: { guest: true },
          where: { cancellationToken: { equals: token.trim() } },
        })
      : []
  // Both count, or sending the one would hide the other.
  return [guestKeyOf(opened[0]?.guest), actor.kind === 'guest' && guestKeyIn(body)].flatMap(
    (key) => key || [],
  )
}

/** Counts a call by the public against `rateLimit`, in a write of its own so that a refused one counts too. */
export async function countWrite(session: Session, body: unknown): Promise<void> {
  const { actor, req: caller } = session
  const { rateLimit, slugs } = optionsOf(caller)
  if (!rateLimit || !isPublic(actor)) return
  const guard = await rateGuard(caller, await guestsOf(session, body))
  if (!guard) return
  await transact(caller, (req, scope) => writeGuarded(req, scope, [guard], async () => {}))
  await pruneExpired(caller, slugs.rateCounters)
}
