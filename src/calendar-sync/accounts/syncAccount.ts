import type { PayloadRequest } from 'payload'

import type { Interval } from '../../engine/intervals.js'
import type { Account } from './rows.js'

import { DAY, MINUTE } from '../../engine/time/units.js'
import { runInTurn } from '../../events/runInTurn.js'
import { optionsOf } from '../../options/optionsOf.js'
import { isCalendarError } from '../CalendarError.js'
import { keepChannel } from '../inbound/channels.js'
import { pullBusy } from '../inbound/pullBusy.js'
import { pushBookings } from '../outbound/pushBookings.js'
import { closeAccount } from './closeAccount.js'
import { eachDespiteFailures } from './eachDespiteFailures.js'
import { findAccounts, findCalendars, fromNow, isPast, updateAccount } from './rows.js'
import { withAccount } from './withAccount.js'
import { withClient } from './withClient.js'

/** Both ways: busy time in, for `range` or else the rolling window, and upcoming bookings out. */
export async function syncAccount(
  req: PayloadRequest,
  account: Account,
  signal: AbortSignal,
  range?: Interval,
): Promise<void> {
  const { days = 366, intervalMinutes = 5 } = optionsOf(req).calendarSync!
  const window = range ?? { end: Date.now() + days * DAY, start: Date.now() - DAY }

  await withClient(req, account, signal, async (connection) => {
    // Before reading, so that a notification which comes meanwhile makes it due again.
    const next = { attemptedAt: fromNow(), dueAt: fromNow(intervalMinutes * MINUTE) }
    if (!range) await updateAccount(req, account.id, next)
    const calendars = await findCalendars(req, { account: { equals: account.id } })
    await eachDespiteFailures(
      [
        ...calendars.map((calendar) => () => keepChannel(connection, calendar)),
        ...calendars.map((calendar) => () => pullBusy(connection, calendar, window)),
        () => pushBookings(connection),
      ],
      signal,
    )
  })
  await updateAccount(req, account.id, { error: null, failures: 0, syncedAt: fromNow() })
}

/**
 * Syncs the account if it is due or, with `olderThan`, was last tried longer ago than that. It
 * never rejects: a provider's failure is on the account, and any other is logged.
 */
export function syncIf(
  caller: PayloadRequest,
  id: string,
  { olderThan = Infinity } = {},
): Promise<void> {
  const isWanted = ({ attemptedAt, dueAt, pausedUntil, state }: Account): boolean =>
    (state === 'connected' || state === 'closing') &&
    isPast(pausedUntil) &&
    (isPast(dueAt) || Date.now() - Date.parse(attemptedAt ?? '') > olderThan)

  return runInTurn(caller.payload, `calendar ${id} ${olderThan}`, async (req) => {
    // Most calls end here, without a write. One that finds a sync under way waits for it.
    const [seen] = await findAccounts(req, { id: { equals: id } })
    if (!seen || (!isWanted(seen) && isPast(seen.claimedUntil))) return
    await withAccount(req, id, async (account, signal) => {
      if (!isWanted(account)) return
      await (account.state === 'closing' ? closeAccount : syncAccount)(req, account, signal)
    }).catch((error: unknown) => {
      if (!isCalendarError(error)) throw error
    })
  })
}

/** Starts a sync without waiting for it. If this process stops, the job finds the account due. */
export async function syncSoon(req: PayloadRequest, id: string): Promise<void> {
  await updateAccount(req, id, { dueAt: fromNow() })
  void syncIf(req, id)
}
