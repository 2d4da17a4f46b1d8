import type { PayloadRequest } from 'payload'

import type { Account } from '../accounts/rows.js'
import type { ExternalCalendar } from '../types.js'
import type { Target } from './Target.js'

import { conflict } from '../../booking/Refusal.js'
import { SECOND } from '../../engine/time/units.js'
import { withTimeout } from '../../events/withTimeout.js'
import { findCalendars } from '../accounts/rows.js'
import { providerNamed, withClient } from '../accounts/withClient.js'
import { CalendarError } from '../CalendarError.js'
import { isDirect } from '../types.js'
import { accountNamed, isConsented } from './Target.js'

/** The named account or else all, without those that still await consent. */
export function consentedAccounts(target: Target, named?: unknown): [Account, ...Account[]] {
  const [first, ...others] = (named ? [accountNamed(target, named)] : target.accounts).filter(
    isConsented,
  )
  if (!first) throw conflict('id', 'This resource has no connected calendar.', 'not_connected')
  return [first, ...others]
}

export async function calendarsIn(
  req: PayloadRequest,
  account: Account,
): Promise<ExternalCalendar[]> {
  const listed = await withTimeout(
    30 * SECOND,
    (signal) => withClient(req, account, signal, ({ client }) => client.listCalendars()),
    CalendarError,
  )
  if (!isDirect(providerNamed(req, account.provider)!)) return listed
  // The primary one is that which it was first connected with, whatever address has been given since.
  const [first] = await findCalendars(req, { id: { equals: account.id } })
  return listed.map((each) => ({ ...each, primary: each.id === first?.calendarId }))
}

/** One list for each account. That of an account which fails is empty, unless all fail. */
export async function listCalendars(
  target: Target,
  named?: unknown,
): Promise<ExternalCalendar[][]> {
  const lists = consentedAccounts(target, named).map((account) => calendarsIn(target.req, account))
  const results = await Promise.allSettled(lists)
  if (results.every(({ status }) => status === 'rejected')) await lists[0]
  return results.map((result) => (result.status === 'fulfilled' ? result.value : []))
}
