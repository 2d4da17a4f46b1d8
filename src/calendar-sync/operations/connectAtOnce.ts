import type { PayloadRequest } from 'payload'

import type { Account } from '../accounts/rows.js'
import type { DirectCalendarProvider, SignIn } from '../types.js'
import type { Target } from './Target.js'

import { invalid, notFound } from '../../booking/Refusal.js'
import { SECOND } from '../../engine/time/units.js'
import { waitAWhile } from '../../events/inBackground.js'
import { withTimeout } from '../../events/withTimeout.js'
import { optionsOf } from '../../options/optionsOf.js'
import { loadResource } from '../../store/catalog/loadResource.js'
import { lock, lockKey } from '../../store/locks/lock.js'
import { findLatest } from '../../store/reading/findLatest.js'
import { transact } from '../../store/transactions/transact.js'
import { deleteRows } from '../../store/writing/writeRows.js'
import { addPending, fromNow, updateAccount } from '../accounts/rows.js'
import { syncIf } from '../accounts/syncAccount.js'
import { CalendarError, isCalendarError } from '../CalendarError.js'
import { storeGrant } from './storeGrant.js'

/** How long the answer waits for the first sync. */
const WAIT = 10 * SECOND

/** Two requests at once for one account share a row. */
const pendingFor = (
  caller: PayloadRequest,
  fields: Pick<Account, 'accountId' | 'provider' | 'resource'>,
): Promise<Account> =>
  transact(caller, async (req, scope) => {
    await lock(req, scope, [lockKey('calendar', fields.resource)])
    const [twin] = await findLatest<Account>(req, optionsOf(req).slugs.calendarAccounts, {
      accountId: { equals: fields.accountId },
      provider: { equals: fields.provider },
      resource: { equals: fields.resource },
      state: { equals: 'pending' },
    })
    return twin ?? addPending(req, fields)
  })

/** Signs in with what staff have typed. If that fails, nothing is kept. */
export async function connectAtOnce(
  { req, resource }: Target,
  provider: DirectCalendarProvider,
  { calendarId, name, ...given }: Partial<SignIn> & { calendarId?: string; name?: string },
): Promise<{ id: string }> {
  const needed = provider.needsPassword
    ? (['url', 'username', 'password'] as const)
    : (['url'] as const)
  for (const field of needed) if (!given[field]) throw invalid(field, `"${field}" is required.`)

  const grant = await withTimeout(
    45 * SECOND,
    (signal) => provider.signIn(given as SignIn, signal),
    CalendarError,
  ).catch((error: unknown) => {
    if (!isCalendarError(error) || error.kind === 'rate_limited') throw error
    throw invalid(
      error.kind === 'reconnect' ? 'password' : 'url',
      error.message,
      'calendar_not_connected',
    )
  })
  if (!(await loadResource(req, resource.id))) throw notFound('id', 'resource')
  const asked = await pendingFor(req, {
    accountId: grant.accountId,
    provider: provider.name,
    resource: resource.id,
  })
  const id = await storeGrant(
    req,
    asked,
    { ...grant, email: name ?? grant.email },
    calendarId ?? grant.calendarId,
  ).catch(async (error: unknown) => {
    await deleteRows(req, optionsOf(req).slugs.calendarAccounts, {
      id: { equals: asked.id },
      state: { equals: 'pending' },
    })
    throw error
  })
  await updateAccount(req, id, { dueAt: fromNow() })
  await waitAWhile(WAIT, syncIf(req, id))
  return { id }
}
