import type { CalendarProvider } from '../../types.js'

import { explainMissing } from '../../../options/explainMissing.js'
import { CalendarError } from '../../CalendarError.js'
import { REQUEST_TIMEOUT, requireClient } from '../providerParts.js'
import { googleClient } from './googleClient.js'
import { toCalendarError } from './toCalendarError.js'

export type GoogleConfig = {
  clientId: string
  clientSecret: string
  /** Other addresses than Google's own, under the SDK's names for them. */
  endpoints?: {
    oauth2AuthBaseUrl?: string
    oauth2FederatedSignonJwkCertsUrl?: string
    oauth2FederatedSignonPemCertsUrl?: string
    oauth2IapPublicKeyUrl?: string
    oauth2RevokeUrl?: string
    oauth2TokenUrl?: string
    rootUrl?: string
    tokenInfoUrl?: string
  }
}

const NEEDED = [
  'https://www.googleapis.com/auth/calendar.events',
  'https://www.googleapis.com/auth/calendar.calendarlist.readonly',
]

// The package's root would load all of Google's APIs, which takes a second.
const load = () =>
  import('googleapis/build/src/apis/calendar/index.js').catch(
    explainMissing('google', 'googleapis@178.0.0'),
  )

/** It came straight from the token endpoint, so its signature adds nothing. */
const claimsOf = (idToken: string): { email: string; sub: string } =>
  JSON.parse(Buffer.from(idToken.split('.')[1]!, 'base64url').toString()) as never

/** Google Calendar, on `googleapis`. */
export function google(config: GoogleConfig): CalendarProvider {
  requireClient('google', config)
  const { clientId, clientSecret, endpoints: { rootUrl, ...endpoints } = {} } = config
  const oauth = async (redirectUri?: string) =>
    new (await load()).auth.OAuth2({
      clientId,
      clientSecret,
      endpoints,
      redirectUri,
      transporterOptions: { timeout: REQUEST_TIMEOUT },
    })

  return {
    name: 'google',
    label: 'Google Calendar',
    load,

    consentUrl: async ({ codeChallenge, redirectUri, state }) =>
      (await oauth(redirectUri)).generateAuthUrl({
        access_type: 'offline',
        code_challenge: codeChallenge,
        code_challenge_method: 'S256' as never,
        // Without it, an account that has consented before gets no refresh token.
        prompt: 'consent select_account',
        scope: ['openid', 'email', ...NEEDED],
        state,
      }),

    async connect({ code, codeVerifier, redirectUri }) {
      const { tokens } = await (
        await oauth(redirectUri)
      )
        .getToken({ code, codeVerifier })
        .catch((error: unknown) => Promise.reject(toCalendarError(error)))
      const { id_token: idToken, scope = '', ...kept } = tokens
      if (!idToken || !NEEDED.every((needed) => scope.split(' ').includes(needed))) {
        throw new CalendarError('Not all permissions were given. Connect again and tick every box.')
      }
      const { email, sub } = claimsOf(idToken)
      return {
        accountId: sub,
        credentials: kept.refresh_token ? JSON.stringify(kept) : undefined,
        email,
      }
    },

    async open(access) {
      const auth = await oauth()
      const api = (await load()).calendar({ auth, retry: false, rootUrl, version: 'v3' })
      return googleClient(api, auth, access)
    },

    readNotification: ({ headers }) => ({
      notices: [
        {
          kind: headers.get('x-goog-resource-state') === 'sync' ? 'hello' : 'change',
          secret: headers.get('x-goog-channel-token'),
        },
      ],
    }),
  }
}
