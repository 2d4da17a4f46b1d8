import type { PayloadRequest } from 'payload'

import { forbidden } from '../booking/Refusal.js'

function isFromElsewhere({ headers, payload: { config }, url }: PayloadRequest): boolean {
  const [origin, site] = [headers.get('origin'), headers.get('sec-fetch-site')]
  const { cors, csrf } = config
  const shared = typeof cors === 'object' && 'origins' in cors ? cors.origins : cors
  if (origin && [...csrf, ...(Array.isArray(shared) ? shared : [])].includes(origin)) return false
  if (site) return site !== 'same-origin' && site !== 'none'
  if (!origin) return false
  const hosts = [headers.get('x-forwarded-host'), headers.get('host'), new URL(url!).host]
  return !URL.canParse(origin) || !hosts.includes(new URL(origin).host)
}

/**
 * Any page can make a browser post a form here, with its visitor's cookie, and Payload accepts that
 * cookie unless `csrf` is set. JSON and an `Authorization` header need the consent of `cors` first.
 */
export function refuseForgery(req: PayloadRequest): void {
  const { headers, method, user } = req
  const needsConsent =
    /^\s*application\/json/i.test(headers.get('content-type') ?? '') ||
    /^(?!basic |digest |negotiate |ntlm )./i.test(headers.get('authorization') ?? '')
  if (!user || method?.toUpperCase() !== 'POST' || needsConsent || !isFromElsewhere(req)) return
  throw forbidden(
    'user',
    'A form on another site cannot act for a signed-in user. Add that site to "csrf" in the Payload config.',
    'cross_site_form',
  )
}
