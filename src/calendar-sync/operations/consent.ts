import type { PayloadRequest } from 'payload'

import { createHash, randomBytes } from 'node:crypto'

import type { Account } from '../accounts/rows.js'
import type { CalendarProvider } from '../types.js'

import { invalid } from '../../booking/Refusal.js'
import { seal, unseal } from '../../booking/requests/sealing.js'
import { digest } from '../../booking/requests/secrets.js'
import { HOUR } from '../../engine/time/units.js'
import { optionsOf } from '../../options/optionsOf.js'
import { routeAddress } from '../../options/routeAddress.js'
import { updateIf } from '../../store/writing/updateIf.js'
import { findAccounts, fromNow, isPast } from '../accounts/rows.js'

export type Consent = {
  authUrl: string
  /** The calendar that the connection was asked for with. */
  calendarId?: string
  codeVerifier: string
  expiresAt: string
  redirectUri: string
}

/** Long enough to pass the link on to the calendar's owner. */
const LIFE = HOUR

/** A consent page's address, and the account fields that let its answer in, once. */
export async function newConsent(
  req: PayloadRequest,
  provider: CalendarProvider,
  calendarId?: string,
): Promise<{ authUrl: string; fields: Pick<Account, 'consent' | 'stateKey'> }> {
  const [state, codeVerifier] = [
    randomBytes(32).toString('base64url'),
    randomBytes(48).toString('base64url'),
  ]
  const codeChallenge = createHash('sha256').update(codeVerifier).digest('base64url')
  const redirectUri = routeAddress(req, '/calendar/callback')
  const authUrl = await provider.consentUrl({ codeChallenge, redirectUri, state })
  const consent: Consent = {
    authUrl,
    calendarId,
    codeVerifier,
    expiresAt: fromNow(LIFE),
    redirectUri,
  }
  return {
    authUrl,
    fields: { consent: seal(req, JSON.stringify(consent)), stateKey: digest(state) },
  }
}

export function readConsent(req: PayloadRequest, account?: Account): Consent | undefined {
  const consent = JSON.parse(unseal(req, account?.consent) ?? 'null') as Consent | null
  return consent && !isPast(consent.expiresAt) ? consent : undefined
}

/** Spends the state. Of two callbacks with the same one, only the first gets through. */
export async function takeConsent(
  req: PayloadRequest,
  state: string,
): Promise<{ account: Account; consent: Consent }> {
  const stateKey = digest(state)
  const [account] = await findAccounts(req, { stateKey: { equals: stateKey } })
  const consent = readConsent(req, account)
  const [collection, spent] = [optionsOf(req).slugs.calendarAccounts, { consent: '', stateKey: '' }]
  if (
    account &&
    consent &&
    (await updateIf(req, collection, { id: account.id, stateKey }, spent))
  ) {
    return { account, consent }
  }
  throw invalid(
    'state',
    'This link has expired or has been used. Ask for a new one.',
    'invalid_state',
  )
}
