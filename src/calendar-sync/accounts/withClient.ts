import type { PayloadRequest } from 'payload'

import type { CalendarClient, CalendarProvider } from '../types.js'
import type { Account } from './rows.js'

import { HOUR, MINUTE } from '../../engine/time/units.js'
import { describeFailure } from '../../events/describeFailure.js'
import { optionsOf } from '../../options/optionsOf.js'
import { CalendarError, isCalendarError } from '../CalendarError.js'
import { fromNow, isPast, updateAccount } from './rows.js'
import { seal, unseal } from './sealing.js'

/** An account that is open for work. */
export type Connection = {
  account: Account
  client: CalendarClient
  req: PayloadRequest
  signal: AbortSignal
}

export const providerNamed = (req: PayloadRequest, name: unknown): CalendarProvider | undefined =>
  optionsOf(req).calendarSync?.providers.find((provider) => provider.name === name)

async function open(
  req: PayloadRequest,
  account: Account,
  signal: AbortSignal,
): Promise<CalendarClient> {
  const provider = providerNamed(req, account.provider)
  if (!provider) throw new CalendarError(`"${account.provider}" is no longer among the providers.`)
  const credentials = unseal(req, account.credentials)
  if (!credentials) {
    const message = "The stored sign-in cannot be read, since Payload's secret has changed."
    throw new CalendarError(message, { kind: 'reconnect' })
  }
  const save = (next: string): Promise<void> =>
    updateAccount(req, account.id, { credentials: seal(req, next) })
  return provider.open({ credentials, save, signal })
}

/** Tells staff, and puts off the next try: for a minute at first, and an hour at most. */
async function noteFailure(req: PayloadRequest, account: Account, error: unknown): Promise<void> {
  const { kind = 'failed', retryAfter = 0 } = isCalendarError(error) ? error : {}
  const dueAt = fromNow(Math.min(Math.max(MINUTE * 2 ** account.failures, retryAfter), HOUR))
  const message = describeFailure(error)
  req.payload.logger.warn(`The calendar of resource ${account.resource} failed: ${message}`)
  await updateAccount(req, account.id, {
    dueAt,
    error: message,
    failures: account.failures + 1,
    ...(kind === 'rate_limited' && { pausedUntil: dueAt }),
    ...(kind === 'reconnect' && account.state === 'connected' && { state: 'lapsed' }),
  })
}

/** Opens the provider's client for the work, and records on the account how that fails. */
export async function withClient<T>(
  req: PayloadRequest,
  account: Account,
  signal: AbortSignal,
  work: (connection: Connection) => Promise<T>,
): Promise<T> {
  if (account.state === 'lapsed') {
    throw new CalendarError(`${account.email} needs to be connected again.`, { kind: 'reconnect' })
  }
  if (!isPast(account.pausedUntil)) {
    const retryAfter = Date.parse(account.pausedUntil!) - Date.now()
    throw new CalendarError('The provider has asked for a pause.', {
      kind: 'rate_limited',
      retryAfter,
    })
  }
  try {
    return await work({ account, client: await open(req, account, signal), req, signal })
  } catch (error) {
    await noteFailure(req, account, error)
    throw error
  }
}
