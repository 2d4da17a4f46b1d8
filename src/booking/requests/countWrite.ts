import type { PayloadRequest } from 'payload'

import type { ReservationRow } from '../../store/rows.js'
import type { Subjects } from '../checks/rateGuard.js'
import type { Session } from '../Session.js'

import { isPublic } from '../../access/actorOf.js'
import { optionsOf } from '../../options/optionsOf.js'
import { guestKeyOf } from '../../store/people/Booker.js'
import { findRows } from '../../store/reading/findRows.js'
import { transact } from '../../store/transactions/transact.js'
import { writeGuarded } from '../checks/Guard.js'
import { rateGuard } from '../checks/rateGuard.js'
import { guestKeyIn } from './callerKeyOf.js'
import { pruneExpired } from './pruneExpired.js'
import { verifyVisitor } from './verifyVisitor.js'

/** Whom a call counts for besides its caller: the guest that it names, or whose token it has. */
export type Counted = 'caller' | 'named guest' | "token's guest"

async function guestOfToken(req: PayloadRequest, body: unknown): Promise<string | undefined> {
  const { token } = (body ?? {}) as { token?: unknown }
  if (typeof token !== 'string' || !token.trim()) return undefined
  const [row] = await findRows<ReservationRow>(req, optionsOf(req).slugs.reservations, {
    limit: 1,
    select: { guest: true },
    where: { cancellationToken: { equals: token.trim() } },
  })
  return guestKeyOf(row?.guest)
}

async function count(caller: PayloadRequest, subjects: Subjects): Promise<void> {
  const guard = await rateGuard(caller, subjects)
  if (!guard) return
  await transact(caller, (req, scope) => writeGuarded(req, scope, [guard], async () => {}))
  await pruneExpired(caller, optionsOf(caller).slugs.rateCounters)
}

/** Counts a call by the public against `rateLimit`, in a write of its own so that a refused one counts too. */
export async function countWrite(session: Session, body: unknown, counted: Counted): Promise<void> {
  const { actor, req } = session
  const { rateLimit, verifyVisitor: hasCaptcha } = optionsOf(req)
  if (!rateLimit || !isPublic(actor)) return
  if (!rateLimit.perGuest || counted === 'caller') return count(req, { caller: true })
  if (counted === "token's guest") {
    return count(req, { caller: true, guestKey: await guestOfToken(req, body) })
  }

  const guestKey = actor.kind === 'guest' ? guestKeyIn(body) : undefined
  if (!hasCaptcha) return count(req, { caller: true, guestKey })
  // Or a script could use up the allowance of anyone whose address it knows.
  await count(req, { caller: true })
  await verifyVisitor(req, actor)
  await count(req, { guestKey })
}
