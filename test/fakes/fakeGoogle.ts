import { CLIENT, idToken, type Reply, startCalendarService } from './calendarService.js'
import type { Incoming } from './serve.js'

const failure = (code: number, reason: string): Reply => [
  code,
  { error: { code, errors: [{ domain: 'global', reason }], message: reason } },
]

const NOT_WITH_SYNC_TOKEN = [
  'iCalUID',
  'orderBy',
  'privateExtendedProperty',
  'q',
  'timeMax',
  'timeMin',
  'updatedMin',
]

function toJson(event) {
  if (event.cancelled || event.deleted) return { id: event.id, status: 'cancelled' }
  const time = (text, instant) =>
    text.length === 10 ? { date: text } : { dateTime: new Date(instant).toISOString() }
  return {
    summary: 'Private appointment',
    ...event.body,
    attendees: [
      { responseStatus: 'declined' },
      { responseStatus: event.declined ? 'declined' : 'accepted', self: true },
    ],
    end: time(event.end, event.to),
    eventType: event.workingLocation ? 'workingLocation' : 'default',
    id: event.id,
    recurringEventId: event.series,
    start: time(event.start, event.from),
    status: 'confirmed',
    transparency: event.free ? 'transparent' : undefined,
  }
}

/** Google's OAuth and Calendar API, on loopback. */
export async function startFakeGoogle() {
  const consented = new Set()
  const service = await startCalendarService(handle, {
    down: failure(500, 'backendError'),
    rate: failure(403, 'rateLimitExceeded'),
  })

  function token(form: URLSearchParams): Reply {
    const grant = service.grantOf(form)
    if (!grant) return [400, { error: 'invalid_grant' }]
    const { access_type: type, account, prompt, scope } = grant
    const lasts = type === 'offline' && (!consented.has(account) || prompt?.includes('consent'))
    consented.add(account)
    return [
      200,
      {
        access_token: service.issue('access', grant),
        expires_in: 3600,
        id_token: idToken({ email: account.email, sub: account.id }),
        refresh_token: lasts ? service.issue('refresh', grant) : undefined,
        scope,
        token_type: 'Bearer',
      },
    ]
  }

  function list(calendar, query: URLSearchParams): Reply {
    if (query.has('syncToken')) {
      if (NOT_WITH_SYNC_TOKEN.some((name) => query.has(name))) return failure(400, 'invalid')
      return failure(410, 'fullSyncRequired')
    }
    const events =
      query.get('singleEvents') === 'true'
        ? calendar.instances(query.get('timeMin'), query.get('timeMax'))
        : [...calendar.events.values()].map(calendar.timed)
    const { items, next } = service.page(
      events,
      query.get('pageToken'),
      Number(query.get('maxResults') ?? 250),
    )
    const end = next ? { nextPageToken: next } : { nextSyncToken: 'soon-expired' }
    return [200, { items: items.map(toJson), timeZone: calendar.timeZone, ...end }]
  }

  const notify = ({ address, id, token: secret }, state = 'exists') =>
    service.push(address, {
      headers: {
        'x-goog-channel-id': id,
        'x-goog-channel-token': secret,
        'x-goog-resource-state': state,
      },
    })

  async function watch(calendar, body): Promise<Reply> {
    if (!body.address.startsWith('https://') || body.token.length > 256)
      return failure(400, 'invalid')
    const { status } = await notify(body, 'sync')
    const expiresAt = Date.now() + 604_800_000
    service.channels.set(body.id, { ...body, calendar, expiresAt, greeting: status })
    return [200, { expiration: String(expiresAt), id: body.id, resourceId: `of-${body.id}` }]
  }

  function write(calendar, method: string, id: string, body): Reply {
    if (calendar.role === 'reader') return failure(403, 'requiredAccessLevel')
    const event = calendar.events.get(id ?? body.id)
    const fields = body && { body, end: body.end.dateTime, start: body.start.dateTime }
    if (method === 'POST') {
      if (!/^[a-v\d]{5,1024}$/.test(body.id)) return failure(400, 'invalid')
      if (event) return failure(409, 'duplicate')
      return [200, toJson(calendar.timed(calendar.add('', '', { ...fields, id: body.id })))]
    }
    if (!event) return failure(404, 'notFound')
    if (event.deleted)
      return method === 'DELETE' ? failure(410, 'deleted') : failure(403, 'forbidden')
    // A patch is merged into the times, and one cannot have both a date and a time.
    if (fields && event.start.length === 10 && (body.start.date !== null || body.end.date !== null))
      return failure(400, 'invalid')
    Object.assign(event, fields ?? { deleted: true })
    return fields ? [200, toJson(calendar.timed(event))] : [204]
  }

  function handle(request: Incoming) {
    const { method, url } = request
    if (url.pathname === '/authorize') return service.authorize(url)
    if (url.pathname === '/token') return token(new URLSearchParams(request.body))
    if (url.pathname === '/revoke') {
      const account = service.tokens.get(url.searchParams.get('token'))?.account
      service.endTokens(account)
      return (account ? [200, {}] : [400, { error: 'invalid_token' }]) as Reply
    }

    const { account, scope } = service.bearerOf(request) ?? {}
    if (!account) return failure(401, 'authError')
    const body = request.body ? JSON.parse(request.body) : undefined
    const [area, calendarId, , id] = url.pathname.split('/').slice(3).map(decodeURIComponent)
    if (!scope.includes(area === 'users' ? 'calendarlist' : 'calendar.events')) {
      return failure(403, 'insufficientPermissions')
    }
    if (area === 'channels') {
      const isKnown = body.resourceId === `of-${body.id}` && service.channels.delete(body.id)
      return isKnown ? ([204] as Reply) : failure(404, 'notFound')
    }
    if (area === 'users') {
      const all = account.calendars.map((each) => ({
        accessRole: each.role,
        id: each.id,
        primary: each === account.primary || undefined,
        summary: each.id,
      }))
      const { items, next } = service.page(all, url.searchParams.get('pageToken'), 250)
      return [200, { items, nextPageToken: next }] as Reply
    }

    const calendar = account.calendars.find((each) => each.id === calendarId)
    if (!calendar) return failure(404, 'notFound')
    if (id === 'watch') return watch(calendar, body)
    if (method !== 'GET') return write(calendar, method, id, body)
    if (!id) return list(calendar, url.searchParams)
    const event = calendar.events.get(id)
    return event ? ([200, toJson(calendar.timed(event))] as Reply) : failure(404, 'notFound')
  }

  const { origin } = service
  const endpoints = {
    oauth2AuthBaseUrl: `${origin}/authorize`,
    oauth2FederatedSignonJwkCertsUrl: `${origin}/unused`,
    oauth2FederatedSignonPemCertsUrl: `${origin}/unused`,
    oauth2IapPublicKeyUrl: `${origin}/unused`,
    oauth2RevokeUrl: `${origin}/revoke`,
    oauth2TokenUrl: `${origin}/token`,
    rootUrl: origin,
    tokenInfoUrl: `${origin}/unused`,
  }
  return Object.assign(service, { config: { ...CLIENT, endpoints }, notify })
}
