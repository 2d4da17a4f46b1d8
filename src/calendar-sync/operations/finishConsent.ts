import type { PayloadRequest } from 'payload'

import { formatAdminURL } from 'payload/shared'
import { z } from 'zod'

import type { Account } from '../accounts/rows.js'
import type { Consent } from './consent.js'

import { optional, parse, text } from '../../booking/input/schemas.js'
import { SECOND } from '../../engine/time/units.js'
import { describeFailure } from '../../events/describeFailure.js'
import { withTimeout } from '../../events/withTimeout.js'
import { optionsOf } from '../../options/optionsOf.js'
import { insertOnce } from '../../store/writing/insertOnce.js'
import { deleteRows } from '../../store/writing/writeRows.js'
import { findAccounts, findCalendars, updateAccount } from '../accounts/rows.js'
import { seal, unseal } from '../accounts/sealing.js'
import { syncSoon } from '../accounts/syncAccount.js'
import { withAccount } from '../accounts/withAccount.js'
import { withClient } from '../accounts/withClient.js'
import { CalendarError } from '../CalendarError.js'
import { asCode } from '../providers/providerParts.js'
import { isWritable } from '../types.js'
import { requireProvider } from './connect.js'
import { takeConsent } from './consent.js'
import { pickCalendar } from './selectCalendars.js'

export const callbackSchema = z.object({ code: optional(text), error: optional(text), state: text })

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
      write: each === asked && writers.length === 0 && (each === primary || isWritable(each)),
    })
  }
}

/** Returns the id of the connection, which is an older one if that has the same account. */
async function accept(
  req: PayloadRequest,
  asked: Account,
  consent: Consent,
  code: string,
): Promise<string> {
  const { codeVerifier, redirectUri } = consent
  const { accountId, credentials, email } = await withTimeout(20 * SECOND, () =>
    requireProvider(req, asked.provider).connect({ code, codeVerifier, redirectUri }),
  )
  if (asked.accountId && asked.accountId !== accountId) {
    throw new CalendarError(`Sign in as ${asked.email}, or add ${email} as a new connection.`)
  }
  const siblings = await findAccounts(req, {
    provider: { equals: asked.provider },
    resource: { equals: asked.resource },
    state: { not_equals: 'closing' },
  })
  const { id } = siblings.find((each) => each.accountId === accountId) ?? asked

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
      await addCalendars(req, { ...account, ...fields }, signal, siblings, consent.calendarId)
    await updateAccount(req, id, { ...fields, state: 'connected' })
    return true
  })
  if (!isStored) throw new CalendarError('The connection has been removed.')
  if (id !== asked.id)
    await deleteRows(req, optionsOf(req).slugs.calendarAccounts, { id: { equals: asked.id } })
  await syncSoon(req, id)
  return id
}

/** Nothing in the request has a say in where it leads. */
function returnAddress(req: PayloadRequest, account: Account, consent: Consent): URL {
  const { calendarSync, slugs } = optionsOf(req)
  const adminPage = formatAdminURL({
    adminRoute: req.payload.config.routes.admin,
    includeBasePath: true,
    path: `/collections/${slugs.resources}/${encodeURIComponent(account.resource)}`,
  })
  return new URL(calendarSync?.returnUrl ?? adminPage, consent.redirectUri)
}

/** The OAuth callback. It returns where the browser goes next, with the outcome in the query. */
export async function finishConsent(req: PayloadRequest, input: unknown): Promise<string> {
  const { code, error, state } = parse(callbackSchema, input)
  const { account, consent } = await takeConsent(req, state)
  const outcome = {
    externalCalendarId: account.id,
    provider: account.provider,
    resourceId: String(account.resource),
  }
  let result: Record<string, string>
  try {
    if (!code) throw new CalendarError(`Access was not given (${asCode(error) || 'no code'}).`)
    result = { externalCalendarId: await accept(req, account, consent, code), status: 'connected' }
  } catch (failure) {
    result = { error: describeFailure(failure), status: 'failed' }
    await updateAccount(req, account.id, { error: result.error })
  }
  const address = returnAddress(req, account, consent)
  for (const entry of Object.entries({ ...outcome, ...result })) address.searchParams.set(...entry)
  return address.href
}
