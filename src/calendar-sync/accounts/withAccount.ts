import type { PayloadRequest } from 'payload'

import { setTimeout as sleep } from 'node:timers/promises'

import type { Account } from './rows.js'

import { SECOND } from '../../engine/time/units.js'
import { withTimeout } from '../../events/withTimeout.js'
import { optionsOf } from '../../options/optionsOf.js'
import { updateIf } from '../../store/writing/updateIf.js'
import { CalendarError } from '../CalendarError.js'
import { findAccounts, isPast } from './rows.js'

const PATIENCE = 20 * SECOND
const TIME_LIMIT = 90 * SECOND
const CLAIM_MARGIN = 30 * SECOND

/**
 * Works on an account while no other caller does, in any process, so that syncs, writes and a
 * disconnect never cross. It does nothing if the account has gone.
 */
export async function withAccount<T>(
  req: PayloadRequest,
  id: string,
  work: (account: Account, signal: AbortSignal) => Promise<T>,
): Promise<T | undefined> {
  const collection = optionsOf(req).slugs.calendarAccounts
  const claimFor = (from: number, to: number, time: number): Promise<boolean> =>
    updateIf(req, collection, { claims: from, id }, { claimedUntil: new Date(time), claims: to })

  for (const began = performance.now(); performance.now() - began < PATIENCE;) {
    const [account] = await findAccounts(req, { id: { equals: id } })
    if (!account) return undefined
    const [claims, until] = [account.claims + 1, Date.now() + TIME_LIMIT + CLAIM_MARGIN]
    if (isPast(account.claimedUntil) && (await claimFor(account.claims, claims, until))) {
      return withTimeout(TIME_LIMIT, (signal) => work(account, signal), CalendarError).finally(() =>
        claimFor(claims, claims, 0),
      )
    }
    await sleep(20 + Math.random() * ((performance.now() - began) / 10))
  }
  throw new CalendarError('This calendar is busy with a sync. Try again in a moment.')
}
