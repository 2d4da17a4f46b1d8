import type { Payload } from 'payload'

import { randomUUID } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'

import type { Leave } from '../transactions/Gate.js'
import type { Lease, LeaseTable } from './Lease.js'

import { DatabaseBusy } from '../transactions/DatabaseBusy.js'
import { Gate, PATIENCE } from '../transactions/Gate.js'
import { stateOf } from '../transactions/state.js'
import { leaseTableOf } from './leaseTableOf.js'

// A holder changes its token every second. A waiter takes over one that stays the same for five,
// by its own stopwatch, so the servers' clocks need not agree.
const RENEW_EVERY = 1000
const ABANDONED_AFTER = 5000
/** MongoDB ends a transaction after a minute; one that was never closed must not hold on. */
const LONGEST_HOLD = 60_000

async function claim(table: LeaseTable, key: string, token: string): Promise<number> {
  const giveUpAt = performance.now() + PATIENCE
  let seen: { since: number; token: unknown } | undefined
  for (;;) {
    const now = performance.now()
    if (await table.insert(key, token)) return now
    const current = await table.read(key)
    if (!seen || seen.token !== current) {
      seen = { since: performance.now(), token: current }
    } else if (typeof current === 'string' && now - seen.since >= ABANDONED_AFTER) {
      if (await table.swap(key, current, token)) return now
    }
    if (now >= giveUpAt) throw new DatabaseBusy()
    await sleep(2 + Math.random() * Math.min(10 + (now - seen.since) / 10, 100))
  }
}

async function queueFor({ db }: Payload, key: string): Promise<Leave> {
  const { leaseQueues } = stateOf(db)
  const queue = leaseQueues.get(key) ?? new Gate(1)
  leaseQueues.set(key, queue)
  const leave = await queue.enter()
  if (!leave) throw new DatabaseBusy()
  return () => {
    leave()
    if (queue.idle && leaseQueues.get(key) === queue) leaseQueues.delete(key)
  }
}

/** A lock that needs no transaction. One caller per process asks the database; the rest queue. */
export async function acquireLease(payload: Payload, key: string): Promise<Lease> {
  const table = leaseTableOf(payload)
  const leave = await queueFor(payload, key)
  let token: string | undefined = randomUUID()
  let renewedAt: number
  try {
    renewedAt = await claim(table, key, token)
  } catch (error) {
    leave()
    throw error
  }

  const endsAt = renewedAt + LONGEST_HOLD
  let renewing: Promise<void> | undefined
  const logFailure = (err: unknown): void =>
    payload.logger.warn({ err, msg: 'A booking lock could not be renewed or released.' })

  async function swapToken(): Promise<void> {
    const [now, next] = [performance.now(), randomUUID()]
    token = token && (await table.swap(key, token, next)) ? next : undefined
    renewedAt = now
  }
  const renew = (): Promise<void> =>
    (renewing ??= swapToken().finally(() => (renewing = undefined)))

  async function release(): Promise<void> {
    clearInterval(timer)
    await renewing?.catch(logFailure)
    const last = token
    token = undefined
    if (last) await table.remove(key, last).catch(logFailure)
    leave()
  }

  const timer = setInterval(() => {
    void (performance.now() < endsAt ? renew().catch(logFailure) : release())
  }, RENEW_EVERY).unref()

  return {
    async confirm() {
      if (performance.now() - renewedAt > RENEW_EVERY) await renew()
      if (!token) throw new DatabaseBusy()
    },
    release,
  }
}
