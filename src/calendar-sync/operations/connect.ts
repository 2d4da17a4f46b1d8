import type { PayloadRequest } from 'payload'

import { z } from 'zod'

import type { AnyCalendarProvider, CalendarProvider } from '../types.js'
import type { Consent } from './consent.js'
import type { ExternalCalendarView } from './showCalendars.js'
import type { Target } from './Target.js'

import { optional, parse, text } from '../../booking/input/schemas.js'
import { invalid } from '../../booking/Refusal.js'
import { unseal } from '../../booking/requests/sealing.js'
import { optionsOf } from '../../options/optionsOf.js'
import { addPending, fromNow, updateAccount } from '../accounts/rows.js'
import { providerNamed } from '../accounts/withClient.js'
import { isDirect } from '../types.js'
import { connectAtOnce } from './connectAtOnce.js'
import { newConsent } from './consent.js'
import { showCalendars } from './showCalendars.js'
import { accountNamed, reload } from './Target.js'

export const connectSchema = z.object({
  /** Also read, and written to in place of the primary one. */
  calendarId: optional(text),
  /** For CalDAV and feeds: what to call it in the panel. */
  name: optional(text.trim().max(200, 'is too long')),
  /** For CalDAV. */
  password: optional(text.max(1000, 'is too long')),
  provider: text.trim().toLowerCase(),
  /** For CalDAV and feeds. */
  url: optional(text.trim().max(4000, 'is too long')),
  /** For CalDAV. */
  username: optional(text.trim().max(1000, 'is too long')),
})

function requireProvider(req: PayloadRequest, name: string): AnyCalendarProvider {
  const provider = providerNamed(req, name)
  if (provider) return provider
  const names = optionsOf(req).calendarSync!.providers.map((each) => each.name)
  throw invalid('provider', `"provider" must be one of: ${names.join(', ')}.`)
}

export function requireConsenting(req: PayloadRequest, name: string): CalendarProvider {
  const provider = requireProvider(req, name)
  if (!isDirect(provider)) return provider
  throw invalid('provider', `${provider.label} has no consent page. Connect it again instead.`)
}

/** Connects at once, or makes a pending connection with the address at which its owner consents. */
export async function connect(target: Target, input: unknown): Promise<ExternalCalendarView> {
  const { req, resource } = target
  const { provider: name, ...given } = parse(connectSchema, input)
  const provider = requireProvider(req, name)
  const account = { provider: name, resource: resource.id }
  const { id } = isDirect(provider)
    ? await connectAtOnce(target, provider, given)
    : await addPending(req, {
        ...account,
        ...(await newConsent(req, provider, given.calendarId)).fields,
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
  const { authUrl, fields } = await newConsent(req, requireConsenting(req, provider), calendarId)
  await updateAccount(req, id, { ...fields, updatedAt: fromNow() })
  return { id, authUrl, pending: true }
}
