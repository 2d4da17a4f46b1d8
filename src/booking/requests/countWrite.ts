import type { Session } from '../Session.js'

import { isPublic } from '../../access/actorOf.js'
import { MINUTE, SECOND } from '../../engine/time/units.js'
import { optionsOf } from '../../options/optionsOf.js'
import { findLatest } from '../../store/findLatest.js'
import { lock, lockKey } from '../../store/locks/lock.js'
import { transact } from '../../store/transactions/transact.js'
import { insertRow, updateRow } from '../../store/writeRows.js'
import { Refusal } from '../Refusal.js'
import { digest } from '../secrets.js'
import { callerKeyOf, guestKeyIn } from './callerKeyOf.js'
import { pruneExpired } from './pruneExpired.js'

type Counter = { count: number; expiresAt: string; id: string }

/** Counts a write by the public against `rateLimit`. The counts are shared by all processes. */
export async function countWrite(session: Session, body: unknown): Promise<void> {
  const { actor, req: caller } = session
  const { rateLimit, slugs } = optionsOf(caller)
  if (!rateLimit || !isPublic(actor)) return

  const { getClientAddress, windowMinutes = 60 } = rateLimit
  const subjects = {
    perAddress: await getClientAddress?.({ req: caller }),
    perCustomer: caller.user && callerKeyOf(session, body),
    perGuest: actor.kind === 'guest' && guestKeyIn(body),
  }
  const caps = (['perAddress', 'perCustomer', 'perGuest'] as const).flatMap((name) => {
    const [most, subject] = [rateLimit[name], subjects[name]]
    return most && subject ? [{ id: digest(`${name} ${subject}`), most, name }] : []
  })
  if (caps.length === 0) return

  const collection = slugs.rateCounters
  await transact(caller, async (req, scope) => {
    await lock(
      req,
      scope,
      caps.map(({ id }) => lockKey('rate', id)),
    )
    const now = Date.now()
    const stored = await findLatest<Counter>(req, collection, {
      id: { in: caps.map(({ id }) => id) },
    })
    const live = stored.filter(({ expiresAt }) => Date.parse(expiresAt) > now)

    for (const { id, most, name } of caps) {
      const counter = live.find((each) => each.id === id)
      if (!counter || counter.count < most) continue
      const retryAfter = Math.ceil((Date.parse(counter.expiresAt) - now) / SECOND)
      const message = `Too many requests (rateLimit.${name}). Try again in ${Math.ceil(retryAfter / 60)} min.`
      throw new Refusal({
        code: 'rate_limited',
        field: 'rateLimit',
        message,
        retryAfter,
        status: 429,
      })
    }

    for (const { id } of caps) {
      const { count = 0, expiresAt = new Date(now + windowMinutes * MINUTE).toISOString() } =
        live.find((each) => each.id === id) ?? {}
      const data = { count: count + 1, expiresAt }
      if (stored.some((each) => each.id === id)) await updateRow(req, collection, id, data)
      else await insertRow(req, collection, { ...data, id })
    }
  })
  await pruneExpired(caller, collection)
}
