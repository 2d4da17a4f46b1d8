import type { ConfidentialClientApplication, ICachePlugin } from '@azure/msal-node'

import type { CalendarProvider, Notice } from '../../types.js'

import { withTimeout } from '../../../events/withTimeout.js'
import { explainMissing } from '../../../options/explainMissing.js'
import { CalendarError } from '../../CalendarError.js'
import { REQUEST_TIMEOUT, requireClient } from '../providerParts.js'
import { graphCaller } from './graphCaller.js'
import { outlookClient } from './outlookClient.js'
import { toSignInError } from './toCalendarError.js'

export type OutlookConfig = {
  clientId: string
  clientSecret: string
  /** The origins of another cloud, such as `https://graph.microsoft.us`. */
  endpoints?: { graph?: string; login?: string }
  /** @default 'common' */
  tenant?: string
}

/** MSAL hands out no refresh token, so its whole cache is what is stored. */
type Stored = { cache: string; homeAccountId: string }

const CALENDARS = 'Calendars.ReadWrite'
const scopes = [CALENDARS, 'User.Read']

const load = () =>
  Promise.all([import('@azure/msal-node'), import('@microsoft/microsoft-graph-client')]).catch(
    explainMissing('outlook', '@azure/msal-node @microsoft/microsoft-graph-client'),
  )

/** With its metadata given, MSAL does not ask Microsoft's own cloud about another. */
function authorityOf(tenant: string, login?: string): object {
  if (!login) return { authority: `https://login.microsoftonline.com/${tenant}` }
  const { host, origin } = new URL(login)
  const oauth = `${origin}/${tenant}/oauth2/v2.0`
  return {
    authority: `https://${host}/${tenant}`,
    authorityMetadata: JSON.stringify({
      authorization_endpoint: `${oauth}/authorize`,
      end_session_endpoint: `${oauth}/logout`,
      issuer: `https://${host}/${tenant}/v2.0`,
      jwks_uri: `${origin}/${tenant}/discovery/v2.0/keys`,
      token_endpoint: `${oauth}/token`,
    }),
    knownAuthorities: [host],
  }
}

function toNotice(entry: unknown): Notice {
  const { clientState, lifecycleEvent } = (entry ?? {}) as Record<string, unknown>
  return {
    kind: lifecycleEvent && lifecycleEvent !== 'missed' ? 'renew' : 'change',
    secret: clientState,
  }
}

/** Outlook and Microsoft 365, on MSAL and the Graph client. */
export function outlook(config: OutlookConfig): CalendarProvider {
  requireClient('outlook', config)
  const { clientId, clientSecret, endpoints = {}, tenant } = config
  const auth = { clientId, clientSecret, ...authorityOf(tenant || 'common', endpoints.login) }

  async function msal(cachePlugin?: ICachePlugin): Promise<ConfidentialClientApplication> {
    const [sdk] = await load()
    return new sdk.ConfidentialClientApplication({ auth, cache: { cachePlugin } })
  }

  return {
    name: 'outlook',
    label: 'Outlook',
    load,

    consentUrl: async (request) =>
      (await msal()).getAuthCodeUrl({
        ...request,
        codeChallengeMethod: 'S256',
        prompt: 'select_account',
        scopes,
      }),

    async connect(grant) {
      const app = await msal()
      const { account, scopes: given } = await app
        .acquireTokenByCode({ ...grant, scopes })
        .catch(toSignInError)
      if (!account || !given.some((each) => each.toLowerCase().endsWith(CALENDARS.toLowerCase()))) {
        throw new CalendarError(
          'Access to the calendars was not given. Connect again and allow it.',
        )
      }
      const { homeAccountId, username } = account
      const stored: Stored = { cache: app.getTokenCache().serialize(), homeAccountId }
      return { accountId: homeAccountId, credentials: JSON.stringify(stored), email: username }
    },

    async open({ credentials, save, signal }) {
      const stored = JSON.parse(credentials) as Stored
      const app = await msal({
        // Each refresh replaces the refresh token.
        async afterCacheAccess({ cacheHasChanged, tokenCache }) {
          const cache = cacheHasChanged ? tokenCache.serialize() : stored.cache
          if (cache === stored.cache) return
          stored.cache = cache
          await save(JSON.stringify(stored))
        },
        beforeCacheAccess: ({ tokenCache }) =>
          Promise.resolve(tokenCache.deserialize(stored.cache)),
      })
      const account = await app.getTokenCache().getAccountByHomeId(stored.homeAccountId)
      if (!account) throw new CalendarError('The stored sign-in has gone.', { kind: 'reconnect' })

      const getToken = (forceRefresh: boolean): Promise<string> =>
        withTimeout(REQUEST_TIMEOUT, () =>
          app.acquireTokenSilent({ account, forceRefresh, scopes }),
        ).then(({ accessToken }) => accessToken, toSignInError)
      const [, { Client }] = await load()
      return outlookClient(graphCaller(Client, { getToken, origin: endpoints.graph, signal }))
    },

    readNotification({ body, query }) {
      const entries = (body as { value?: unknown } | null)?.value
      return {
        echo: query.get('validationToken') ?? undefined,
        notices: Array.isArray(entries) ? entries.map(toNotice) : [],
      }
    },
  }
}
