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
import { updateAccount } from '../accounts/rows.js'
import { syncSoon } from '../accounts/syncAccount.js'
import { CalendarError } from '../CalendarError.js'
import { asCode } from '../providers/providerParts.js'
import { requireConsenting } from './connect.js'
import { takeConsent } from './consent.js'
import { storeGrant } from './storeGrant.js'

export const callbackSchema = z.object({ code: optional(text), error: optional(text), state: text })

async function accept(
  req: PayloadRequest,
  asked: Account,
  consent: Consent,
  code: string,
): Promise<string> {
  const { calendarId, codeVerifier, redirectUri } = consent
  const grant = await withTimeout(20 * SECOND, () =>
    requireConsenting(req, asked.provider).connect({ code, codeVerifier, redirectUri }),
  )
  const id = await storeGrant(req, asked, grant, calendarId)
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
