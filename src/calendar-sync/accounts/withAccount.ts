import type { PayloadRequest } from 'payload'

import { setTimeout as sleep } from 'node:timers/promises'

import type { Account } from './rows.js'

import { SECOND } from '../../engine/time/units.js'
import { withTimeout } from '../../events/withTimeout.js'
import { optionsOf } from '../../options/optionsOf.js'
import { updateIf } from '../../store/writing/updateIf.js'
import { CalendarError } from '../CalendarError.js'
import { findAccounts, isPast } from './rows.js'

const PATIENCE = 25 * SECOND
const TIME_LIMIT = 90 * SECOND
/** Short, and renewed while the work goes on, so that a frozen or killed process delays little. */
export const CLAIM = 20 * SECOND

type Claim = (time: number) => Promise<boolean>

async function whileClaimed<T>(
  claimUntil: Claim,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const stop = new AbortController()
  const lose = (): void => stop.abort(new CalendarError('The sync was interrupted.'))
  let [renewedAt, renewing] = [performance.now(), Promise.resolve()]
  const timer = setInterval(() => {
    const now = performance.now()
    if (now - renewedAt > CLAIM) return lose()
    renewing = claimUntil(Date.now() + CLAIM).then(
      (isOurs) => (isOurs ? void (renewedAt = now) : lose()),
      () => undefined,
    )
  }, CLAIM / 4)
  try {
    return await withTimeout(
      TIME_LIMIT,
      (timeout) => {
        timeout.addEventListener('abort', lose)
        return work(stop.signal)
      },
      CalendarError,
    )
  } finally {
    clearInterval(timer)
    await renewing
    await claimUntil(0)
  }
}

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
    const [claims, until] = [account.claims + 1, Date.now() + CLAIM]
    if (isPast(account.claimedUntil) && (await claimFor(account.claims, claims, until))) {
      return whileClaimed(
        (time) => claimFor(claims, claims, time),
        (signal) => work(account, signal),
      )
    }
    await sleep(20 + Math.random() * ((performance.now() - began) / 10))
  }
  throw new CalendarError('This calendar is busy with a sync. Try again in a moment.')
}
