import { randomUUID } from 'node:crypto'
import { setImmediate } from 'node:timers/promises'

import { CLIENT, encode, idToken, type Reply, startCalendarService } from './calendarService.js'
import type { Incoming } from './serve.js'

const failure = (status: number, code: string, headers?): Reply => [
  status,
  { error: { code, innerError: { date: '2030-01-01T00:00:00' }, message: code } },
  headers,
]

const TENANT = '11111111-1111-1111-1111-111111111111'

function toJson(event, account) {
  const isAllDay = event.start.length === 10
  // No offset, and an all-day date is labelled UTC without being converted.
  const time = (text, instant) => ({
    dateTime: `${isAllDay ? `${text}T00:00:00` : new Date(instant).toISOString().slice(0, 19)}.0000000`,
    timeZone: 'UTC',
  })
  return {
    subject: 'Private appointment',
    ...event.body,
    end: time(event.end, event.to),
    id: event.id,
    isAllDay,
    isCancelled: Boolean(event.cancelled),
    organizer: { emailAddress: { address: account.email, name: 'Mailbox owner' } },
    responseStatus: { response: event.declined ? 'declined' : 'accepted' },
    seriesMasterId: event.series,
    showAs: event.free ? 'free' : event.workingLocation ? 'workingElsewhere' : 'busy',
    start: time(event.start, event.from),
    type: event.series ? 'occurrence' : 'singleInstance',
  }
}

/** Microsoft's sign-in and Graph, on loopback. */
export async function startFakeMicrosoft() {
  const underWay = new Map()
  const service = await startCalendarService(handle, {
    down: failure(503, 'ServiceUnavailable'),
    rate: failure(429, 'TooManyRequests', { 'retry-after': '90.5' }),
  })

  function token(form: URLSearchParams): Reply {
    const grant = service.grantOf(form)
    if (!grant)
      return [
        400,
        { error: 'invalid_grant', error_codes: [50173], error_description: 'AADSTS50173' },
      ]
    const { account, scope } = grant
    if (account.isInLoop) {
      const description =
        'AADSTS50196: The server terminated an operation because it encountered a client request loop.'
      return [400, { error: 'invalid_grant', error_codes: [50196], error_description: description }]
    }
    account.refreshTokens = [...(account.refreshTokens ?? []), service.issue('refresh', grant)]
    account.lastUsedRefreshToken = form.get('refresh_token')
    return [
      200,
      {
        access_token: service.issue('access', grant),
        client_info: encode({ uid: account.id, utid: TENANT }),
        expires_in: 3600,
        id_token: idToken({ oid: account.id, preferred_username: account.email, tid: TENANT }),
        refresh_token: account.refreshTokens.at(-1),
        scope,
        token_type: 'Bearer',
      },
    ]
  }

  function page(all: object[], { pathname, searchParams }: URL, end = {}): Reply {
    const { items, next } = service.page(
      all,
      searchParams.get('$skiptoken'),
      Number(searchParams.get('$top') ?? 10),
    )
    const query = new URLSearchParams({ ...Object.fromEntries(searchParams), $skiptoken: next })
    const link = { '@odata.nextLink': `https://graph.microsoft.com${pathname}?${query}` }
    return [200, { value: items, ...(next ? link : end) }]
  }

  function view(calendar, account, url: URL): Reply {
    const query = url.searchParams
    if (query.has('$deltatoken')) return failure(410, 'SyncStateNotFound')
    const events = calendar
      .instances(query.get('startDateTime'), query.get('endDateTime'))
      .filter(({ deleted }) => !deleted)
      .map((event) => toJson(event, account))
    if (!url.pathname.endsWith('/delta')) {
      const names = query.get('$select')?.split(',')
      const select = (event) => Object.fromEntries(names.map((name) => [name, event[name]]))
      return page(names ? events.map(select) : events, url)
    }
    const bare = ({ end, id, seriesMasterId, start, type }) => ({
      end,
      id,
      seriesMasterId,
      start,
      type,
    })
    const changes = events.map((event) => (event.seriesMasterId ? bare(event) : event))
    return page([...changes, { '@removed': { reason: 'deleted' }, id: 'never-seen' }], url, {
      '@odata.deltaLink': `https://graph.microsoft.com${url.pathname}?$deltatoken=soon-expired`,
    })
  }

  function write(calendar, account, id: string, body): Reply {
    if (calendar.role === 'reader') return failure(403, 'ErrorAccessDenied')
    const fields = body && { end: `${body.end.dateTime}Z`, start: `${body.start.dateTime}Z` }
    if (!id) {
      const twin = calendar.written().find((each) => each.body.transactionId === body.transactionId)
      const event = twin ?? calendar.add('', '', { ...fields, body, id: `AAMk/${randomUUID()}==` })
      return [201, toJson(calendar.timed(event), account)]
    }
    const event = calendar.events.get(id)
    if (!event) return failure(404, 'ErrorItemNotFound')
    // An immutable id goes on reaching the deleted copy.
    if (event.deleted && !fields) return failure(403, 'ErrorCannotDeleteObject')
    Object.assign(
      event,
      fields ? { ...fields, body: { ...event.body, ...body } } : { deleted: true },
    )
    return fields ? [200, toJson(calendar.timed(event), account)] : [204]
  }

  const notify = ({ address, id, token: clientState }, lifecycleEvent?: string) =>
    service.push(address, {
      body: { value: [{ clientState, lifecycleEvent, subscriptionId: id }] },
    })

  async function subscription(account, id: string, body): Promise<Reply> {
    if (id && !service.channels.has(id)) return failure(404, 'ResourceNotFound')
    if (!body) return (service.channels.delete(id), [204])
    const expiresAt = Date.parse(body.expirationDateTime)
    if (expiresAt > Date.now() + 604_800_000) return failure(400, 'InvalidRequest')
    if (id) return (Object.assign(service.channels.get(id), { expiresAt }), [200, { ...body, id }])

    const { clientState, notificationUrl: address, resource } = body
    const check = 'Validation: <b>a + b</b>'
    const answer = await service.push(`${address}?validationToken=${encodeURIComponent(check)}`, {})
    if (answer.body !== check || clientState.length > 128) return failure(400, 'ValidationError')
    const calendar = account.calendars.find(
      (each) => resource === `/me/calendars/${each.id}/events`,
    )
    if ([...service.channels.values()].some((each) => each.calendar === calendar))
      return failure(409, 'Conflict')
    const channel = {
      address,
      calendar,
      expiresAt,
      greeting: answer.status,
      id: randomUUID(),
      token: clientState,
    }
    service.channels.set(channel.id, channel)
    return [201, { ...body, id: channel.id }]
  }

  async function graph(account, { body: text, headers, url }: Incoming): Promise<Reply> {
    await setImmediate()
    if (underWay.get(account) > 4) return failure(429, 'TooManyRequests')
    const body = text ? JSON.parse(text) : undefined
    const [root, second, calendarId, part, id] = url.pathname
      .split('/')
      .slice(2)
      .map(decodeURIComponent)
    if (root === 'subscriptions') return subscription(account, second, body)
    if (!calendarId) {
      const all = account.calendars.map((each) => ({
        canEdit: each.role !== 'reader',
        id: each.id,
        isDefaultCalendar: each === account.primary,
        name: each.id,
      }))
      return page(all, url)
    }
    const calendar = account.calendars.find((each) => each.id === calendarId)
    if (!calendar) return failure(404, 'ErrorItemNotFound')
    if (!headers.prefer?.includes('ImmutableId')) return failure(400, 'ErrorInvalidIdMalformed')
    return part === 'calendarView'
      ? view(calendar, account, url)
      : write(calendar, account, id, body)
  }

  async function handle(request: Incoming): Promise<Reply> {
    const { url } = request
    if (url.pathname.endsWith('/authorize')) return service.authorize(url)
    if (url.pathname.endsWith('/token')) return token(new URLSearchParams(request.body))
    const { account } = service.bearerOf(request) ?? {}
    if (!account) return failure(401, 'InvalidAuthenticationToken')
    underWay.set(account, (underWay.get(account) ?? 0) + 1)
    await account.latency?.()
    return graph(account, request).finally(() => underWay.set(account, underWay.get(account) - 1))
  }

  const endpoints = { graph: service.origin, login: service.origin }
  return Object.assign(service, { config: { ...CLIENT, endpoints }, notify })
}
