import type { PayloadRequest } from 'payload'

import { randomUUID } from 'node:crypto'
import { z } from 'zod'

import type { CalendarProvider } from '../types.js'
import type { Consent } from './consent.js'
import type { ExternalCalendarView } from './showCalendars.js'
import type { Target } from './Target.js'

import { optional, parse, text } from '../../booking/input/schemas.js'
import { invalid } from '../../booking/Refusal.js'
import { optionsOf } from '../../options/optionsOf.js'
import { insertRow } from '../../store/writing/writeRows.js'
import { fromNow, updateAccount } from '../accounts/rows.js'
import { unseal } from '../accounts/sealing.js'
import { providerNamed } from '../accounts/withClient.js'
import { newConsent } from './consent.js'
import { showCalendars } from './showCalendars.js'
import { accountNamed, reload } from './Target.js'

export const connectSchema = z.object({
  /** Also read, and written to in place of the primary one. */
  calendarId: optional(text),
  provider: text.trim().toLowerCase(),
})

export function requireProvider(req: PayloadRequest, name: string): CalendarProvider {
  const provider = providerNamed(req, name)
  if (provider) return provider
  const names = optionsOf(req).calendarSync!.providers.map((each) => each.name)
  throw invalid('provider', `"provider" must be one of: ${names.join(', ')}.`)
}

/** Makes a pending connection, with the address at which the calendar's owner consents. */
export async function connect(target: Target, input: unknown): Promise<ExternalCalendarView> {
  const { req, resource } = target
  const { calendarId, provider: name } = parse(connectSchema, input)
  const provider = requireProvider(req, name)
  const id = randomUUID()
  await insertRow(req, optionsOf(req).slugs.calendarAccounts, {
    ...(await newConsent(req, provider, calendarId)).fields,
    claimedUntil: new Date(0).toISOString(),
    claims: 0,
    failures: 0,
    id,
    provider: provider.name,
    resource: resource.id,
    state: 'pending',
  })
  return showCalendars(await reload(target)).find((each) => each.id === id)!
}

/** A working connection goes on working until the new consent is given. */
export async function regenerateAuthUrl(
  target: Target,
  calendar: unknown,
): Promise<{ authUrl: string; id: string; pending: true }> {
  const { req } = target
  const { consent, id, provider } = accountNamed(target, calendar)
  const { calendarId } = JSON.parse(unseal(req, consent) ?? '{}') as Partial<Consent>
  const { authUrl, fields } = await newConsent(req, requireProvider(req, provider), calendarId)
  await updateAccount(req, id, { ...fields, updatedAt: fromNow() })
  return { id, authUrl, pending: true }
}
