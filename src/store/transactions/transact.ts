import type { PayloadRequest } from 'payload'

import { setTimeout as sleep } from 'node:timers/promises'

import type { Id } from '../../engine/types.js'
import type { OpenScope } from './openScope.js'
import type { Scope } from './Scope.js'

import { admit } from '../postgres/admit.js'
import { DatabaseBusy, isTransient } from './DatabaseBusy.js'
import { Deadline } from './Deadline.js'
import { PATIENCE } from './Gate.js'
import { openInnerScope } from './openInnerScope.js'
import { openScope } from './openScope.js'
import { detach, scopeOf } from './scopeOf.js'

export type Work<T> = (req: PayloadRequest, scope: Scope) => Promise<T>

export type Hints = {
  /** Whether a second try could win. A database's own conflicts always count. */
  lostRace?: (error: unknown) => boolean
  /** The resources that the work will lock. It is asked only while some lock is overdue. */
  resources?: () => Promise<Id[]>
}

const MAX_ATTEMPTS = 20

async function attempt<T>(req: PayloadRequest, work: Work<T>, open: OpenScope): Promise<T> {
  const { abandon, commit, rollBack, scope } = open
  const deadline = (scope.deadline = new Deadline(req.payload, abandon))
  try {
    const result = await deadline.race(work(detach(req, scope), scope))
    deadline.clear()
    await commit()
    return result
  } catch (error) {
    deadline.clear()
    // When the time is up the rollback has been asked for, and may be what hangs.
    deadline.assertNotPassed()
    await rollBack(error)
    throw error
  }
}

/**
 * Does the work in one scope, and from the start again if it loses a race that a second try can
 * win. In a caller's own transaction it fails alone, and retrying is then up to that caller.
 */
export async function transact<T>(
  req: PayloadRequest,
  work: Work<T>,
  hints: Hints = {},
): Promise<T> {
  const { payload } = req
  const outer = await scopeOf(req)
  if (outer) return attempt(req, work, await openInnerScope(payload, outer))

  const leave = await admit(payload.db, hints.resources)
  const giveUpAt = performance.now() + PATIENCE
  try {
    for (let tries = 1; ; tries++) {
      try {
        const open = await openScope(payload)
        // What follows a commit may need a place of its own.
        open.scope.onCommit(leave)
        return await attempt(req, work, open)
      } catch (error) {
        if ((error as Error | undefined)?.name === 'SelfLocked') throw new DatabaseBusy(error)
        if (!isTransient(error) && !hints.lostRace?.(error)) throw error
        if (tries === MAX_ATTEMPTS || performance.now() >= giveUpAt) throw new DatabaseBusy(error)
        await sleep(Math.random() * Math.min(5 * 2 ** tries, 500))
      }
    }
  } finally {
    leave()
  }
}
