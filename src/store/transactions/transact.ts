import type { PayloadRequest } from 'payload'

import { setTimeout as sleep } from 'node:timers/promises'

import type { Scope } from './Scope.js'

import { dialectOf } from '../database/dialect.js'
import { DatabaseBusy, isTransient } from './DatabaseBusy.js'
import { Gate, PATIENCE } from './Gate.js'
import { openScope } from './openScope.js'
import { mostTransactions } from './queueTransactions.js'
import { detach, scopeOf } from './scopeOf.js'
import { stateOf } from './state.js'

type Work<T> = (req: PayloadRequest, scope: Scope) => Promise<T>

const MAX_ATTEMPTS = 20

async function attempt<T>(req: PayloadRequest, work: Work<T>): Promise<T> {
  const { commit, rollBack, scope } = await openScope(req.payload)
  try {
    const result = await work(detach(req, scope), scope)
    await commit()
    return result
  } catch (error) {
    await rollBack()
    throw error
  }
}

/** On Postgres, half the pool is left to hooks that write without `req`. */
function queueOf({ payload: { db } }: PayloadRequest): Gate {
  const size = dialectOf(db) === 'postgres' ? Math.ceil(mostTransactions(db) / 2) : Infinity
  return (stateOf(db).operations ??= new Gate(size))
}

/**
 * Does the work in one scope, and from the start again if it loses a race that a second try can
 * win. A caller's own transaction is joined instead, and retrying is then up to that caller.
 */
export async function transact<T>(
  req: PayloadRequest,
  work: Work<T>,
  lostRace: (error: unknown) => boolean = () => false,
): Promise<T> {
  const joined = await scopeOf(req)
  if (joined) return work(req, joined)

  const leave = await queueOf(req).enter()
  if (!leave) throw new DatabaseBusy()
  const giveUpAt = performance.now() + PATIENCE
  try {
    for (let tries = 1; ; tries++) {
      try {
        return await attempt(req, work)
      } catch (error) {
        if (!isTransient(error) && !lostRace(error)) throw error
        if (tries === MAX_ATTEMPTS || performance.now() >= giveUpAt) throw new DatabaseBusy(error)
        await sleep(Math.random() * Math.min(5 * 2 ** tries, 500))
      }
    }
  } finally {
    leave()
  }
}
