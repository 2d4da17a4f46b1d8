import type { PayloadRequest } from 'payload'

import type { AnyCalendarProvider, CalendarClient } from '../types.js'
import type { Account } from './rows.js'

import { seal, unseal } from '../../booking/requests/sealing.js'
import { optionsOf } from '../../options/optionsOf.js'
import { CalendarError } from '../CalendarError.js'
import { isOfOnePart, noteFailure } from './backOff.js'
import { isPast, updateAccount } from './rows.js'

/** An account that is open for work. */
export type Connection = {
  account: Account
  client: CalendarClient
  req: PayloadRequest
  signal: AbortSignal
}

export const providerNamed = (
  req: PayloadRequest,
  name: unknown,
): AnyCalendarProvider | undefined =>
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
    if (!isOfOnePart(error)) await noteFailure(req, account, error)
    throw error
  }
}
