import type { PayloadRequest } from 'payload'

import { randomUUID } from 'node:crypto'

import type { Account } from '../accounts/rows.js'
import type { CalendarProvider } from '../types.js'

import { seal, unseal } from '../../booking/requests/sealing.js'
import { optionsOf } from '../../options/optionsOf.js'
import { insertOnce } from '../../store/writing/insertOnce.js'
import { deleteRows, insertRow, updateRow } from '../../store/writing/writeRows.js'
import { findAccounts, findCalendars, fromNow, updateAccount } from '../accounts/rows.js'
import { withAccount } from '../accounts/withAccount.js'
import { providerNamed, withClient } from '../accounts/withClient.js'
import { CalendarError } from '../CalendarError.js'
import { isDirect, isWritable } from '../types.js'
import { calendarsIn } from './listCalendars.js'
import { pickCalendar } from './selectCalendars.js'
import { isConsented } from './Target.js'

/** The primary calendar is always read. The one asked for is written to, unless another of the provider's is. */
async function addCalendars(
  req: PayloadRequest,
  account: Account,
  signal: AbortSignal,
  siblings: Account[],
  calendarId = 'primary',
): Promise<void> {
  const listed = await withClient(req, account, signal, ({ client }) => client.listCalendars())
  const primary = listed.find((each) => each.primary)
  if (!primary) throw new CalendarError(`${account.email} has no calendar.`)
  const asked = pickCalendar(listed, calendarId, 'calendarId')
  const writers = await findCalendars(req, {
    account: { in: siblings.map(({ id }) => id) },
    write: { equals: true },
  })
  const { id, resource } = account
  for (const each of new Set([primary, asked])) {
    await insertOnce(req, optionsOf(req).slugs.calendars, {
      account: id,
      calendarId: each.id,
      id: each === primary ? id : `${id}-asked`,
      name: each.summary,
      resource,
      write:
        each === asked &&
        writers.length === 0 &&
        (isWritable(each) ||
          (each === primary && !isDirect(providerNamed(req, account.provider)!))),
    })
  }
}

/** Of two requests at once for one account, both take the same row. */
const consentedFirst = (a: Account, b: Account): number =>
  Number(isConsented(b)) - Number(isConsented(a)) ||
  a.createdAt.localeCompare(b.createdAt) ||
  a.id.localeCompare(b.id)

/** A connection that is there already reads this calendar too. */
async function readAlso(req: PayloadRequest, account: Account, calendarId: string): Promise<void> {
  const { id, summary } = pickCalendar(await calendarsIn(req, account), calendarId, 'calendarId')
  const known = await findCalendars(req, {
    account: { equals: account.id },
    calendarId: { equals: id },
  })
  const row = {
    account: account.id,
    calendarId: id,
    name: summary,
    resource: account.resource,
    write: false,
  }
  if (known.length === 0)
    await insertRow(req, optionsOf(req).slugs.calendars, { ...row, id: randomUUID() })
}

/** Returns the id of the connection, which is an older one if that has the same account. */
export async function storeGrant(
  req: PayloadRequest,
  asked: Account,
  { accountId, credentials, email }: Awaited<ReturnType<CalendarProvider['connect']>>,
  calendarId?: string,
): Promise<string> {
  if (asked.accountId && asked.accountId !== accountId) {
    throw new CalendarError(`Sign in as ${asked.email}, or add ${email} as a new connection.`)
  }
  const siblings = await findAccounts(req, {
    provider: { equals: asked.provider },
    resource: { equals: asked.resource },
    state: { not_equals: 'closing' },
  })
  const { id } =
    siblings.filter((each) => each.accountId === accountId).sort(consentedFirst)[0] ?? asked

  const isStored = await withAccount(req, id, async (account, signal) => {
    if (account.state === 'closing') return false
    const kept = credentials ?? unseal(req, account.credentials)
    if (!kept) throw new CalendarError('The provider gave no lasting access. Connect again.')
    const fields = {
      accountId,
      credentials: seal(req, kept),
      email,
      error: null,
      failures: 0,
      pausedUntil: null,
    }
    if (account.state === 'pending')
      await addCalendars(req, { ...account, ...fields }, signal, siblings, calendarId)
    else if (calendarId)
      await readAlso(req, { ...account, ...fields, state: 'connected' }, calendarId)
    for (const calendar of await findCalendars(req, {
      account: { equals: id },
      retryAt: { exists: true },
    })) {
      await updateRow(req, optionsOf(req).slugs.calendars, calendar.id, { retryAt: fromNow() })
    }
    await updateAccount(req, id, { ...fields, state: 'connected' })
    return true
  })
  if (!isStored) throw new CalendarError('The connection has been removed.')
  if (id !== asked.id)
    await deleteRows(req, optionsOf(req).slugs.calendarAccounts, { id: { equals: asked.id } })
  return id
}
