import type { PayloadRequest } from 'payload'

import type { Interval } from '../../engine/intervals.js'
import type { Account, Calendar } from './rows.js'

import { DAY, MINUTE } from '../../engine/time/units.js'
import { inBackground } from '../../events/inBackground.js'
import { runInTurn } from '../../events/runInTurn.js'
import { optionsOf } from '../../options/optionsOf.js'
import { updateIf } from '../../store/writing/updateIf.js'
import { isCalendarError } from '../CalendarError.js'
import { keepChannel } from '../inbound/channels.js'
import { pullBusy } from '../inbound/pullBusy.js'
import { pushBookings } from '../outbound/pushBookings.js'
import { isOfOnePart, tryPart } from './backOff.js'
import { closeAccount } from './closeAccount.js'
import { eachDespiteFailures } from './eachDespiteFailures.js'
import { findAccounts, findCalendars, fromNow, isPast, updateAccount } from './rows.js'
import { CLAIM, withAccount } from './withAccount.js'
import { withClient } from './withClient.js'

/**
 * Both ways: busy time in, for `range` or else the rolling window, and upcoming bookings out.
 * A `range` is asked for by staff, and tries what has been put off as well.
 */
export async function syncAccount(
  req: PayloadRequest,
  account: Account,
  signal: AbortSignal,
  range?: Interval,
): Promise<void> {
  const { days = 366, intervalMinutes = 5 } = optionsOf(req).calendarSync!
  const window = range ?? { end: Date.now() + days * DAY, start: Date.now() - DAY }

  const own = { account: { equals: account.id } }
  // If this process is frozen or stops, the account is due again as its claim runs out.
  const soon = new Date(Date.now() + CLAIM)

  let failure: Error | undefined
  await withClient(req, account, signal, async (connection) => {
    if (!range)
      await updateAccount(req, account.id, { attemptedAt: fromNow(), dueAt: soon.toISOString() })
    const calendars = await findCalendars(req, own)
    const pull = (row: Calendar): Promise<void> =>
      tryPart(
        connection,
        { collection: 'calendars', onFirst: { syncedAt: account.syncedAt }, row },
        () => pullBusy(connection, row, window),
      )
    await eachDespiteFailures(
      [
        ...calendars.map((calendar) => () => keepChannel(connection, calendar)),
        ...calendars
          .filter(({ retryAt }) => range ?? isPast(retryAt))
          .map((calendar) => () => pull(calendar)),
        () => pushBookings(connection, { isForced: Boolean(range) }),
      ],
      signal,
      Infinity,
    )
  }).catch((error: Error) => {
    if (!isOfOnePart(error)) throw error
    failure = error
  })

  await updateAccount(req, account.id, { error: null, failures: 0, syncedAt: fromNow() })
  if (!range) {
    const retries = (await findCalendars(req, own)).flatMap(({ retryAt }) =>
      retryAt ? Date.parse(retryAt) : [],
    )
    const dueAt = new Date(Math.min(Date.now() + intervalMinutes * MINUTE, ...retries))
    // A notification that has come meanwhile has made it due, and it stays so.
    const collection = optionsOf(req).slugs.calendarAccounts
    await updateIf(req, collection, { dueAt: soon, id: account.id }, { dueAt })
  }
  if (failure) throw failure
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
  inBackground(syncIf(req, id))
}
