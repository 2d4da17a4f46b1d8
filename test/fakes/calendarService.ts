import { createHash, randomUUID } from 'node:crypto'
import { fromZonedTime } from 'date-fns-tz'

import { type Incoming, serve } from './serve.js'

// What the two fake providers share: accounts, calendars, consent, tokens and faults.

export type FakeEvent = {
  /** As the plugin sent it. */
  body?: object
  cancelled?: boolean
  declined?: boolean
  deleted?: boolean
  /** Local to the calendar, or with Z. A bare date is a whole day, and as an end is excluded. */
  end: string
  free?: boolean
  id: string
  start: string
  /** So many times, a week apart in local time. */
  weekly?: number
  workingLocation?: boolean
}

export type Reply = [status: number, body?: unknown, headers?: Record<string, string>]

/** `lost` does the work and drops the connection. `hang` waits for `resume()`. */
type Fault = 'down' | 'hang' | 'lost' | 'rate'

export const CLIENT = { clientId: 'test-client', clientSecret: 'test-client-secret' }

export const encode = (value: object) => Buffer.from(JSON.stringify(value)).toString('base64url')
export const idToken = (claims: object) => `${encode({ alg: 'none' })}.${encode(claims)}.unsigned`

function newCalendar(id: string, { role = 'owner', timeZone = 'Europe/Berlin' } = {}) {
  const events = new Map<string, FakeEvent>()
  const instant = (time: string) =>
    (time.endsWith('Z') ? new Date(time) : fromZonedTime(time, timeZone)).getTime()
  const weeksLater = (time: string, weeks: number) =>
    new Date(Date.parse(time.slice(0, 10)) + weeks * 604_800_000).toISOString().slice(0, 10) +
    time.slice(10)
  const timed = (event) => ({ ...event, from: instant(event.start), to: instant(event.end) })

  return {
    add(start: string, end: string, more: Partial<FakeEvent> = {}) {
      const event = { end, id: randomUUID().replaceAll('-', ''), start, ...more }
      events.set(event.id, event)
      return event
    },
    events,
    id,
    /** With each series expanded. */
    instances: (from: string, to: string) =>
      [...events.values()]
        .flatMap((event) =>
          Array.from({ length: event.weekly ?? 1 }, (_, week) =>
            timed({
              ...event,
              end: weeksLater(event.end, week),
              start: weeksLater(event.start, week),
              ...(event.weekly && { id: `${event.id}_${week}`, series: event.id }),
            }),
          ),
        )
        .filter((each) => !(each.to <= Date.parse(from)) && !(each.from >= Date.parse(to))),
    role,
    timed,
    timeZone,
    /** The live events that came through the API. */
    written: () => [...events.values()].filter(({ body, deleted }) => body && !deleted).map(timed),
  }
}

export async function startCalendarService(
  handle: (request: Incoming) => Promise<Reply> | Reply,
  faultReplies: { down: Reply; rate: Reply },
) {
  const codes = new Map()
  const tokens = new Map<string, { account; kind: string; scope: string }>()
  const faults: { fault: Fault; matches: RegExp; times: number }[] = []
  const hanging = []

  const { close, origin } = await serve(async (request, response) => {
    const line = `${request.method} ${decodeURIComponent(request.url.pathname + request.url.search)}`
    service.requests.push(line)
    const found = faults.find(({ matches, times }) => times > 0 && matches.test(line))
    if (found) found.times--
    if (found?.fault === 'hang') await new Promise((resolve) => hanging.push(resolve))
    const [status, body, headers] = faultReplies[found?.fault] ?? (await handle(request))
    if (found?.fault === 'lost') return response.destroy()
    const type = body === undefined ? {} : { 'content-type': 'application/json' }
    response.writeHead(status, { ...type, ...headers }).end(JSON.stringify(body))
  })

  const service = {
    /** Makes an account, as whom the next consent is given. */
    addAccount(calendarOptions = {}) {
      const id = randomUUID()
      const email = `owner-${id.slice(0, 8)}@example.com`
      const primary = newCalendar(email, calendarOptions)
      const account = {
        addCalendar: (name, options?) =>
          account.calendars[account.calendars.push(newCalendar(name, options)) - 1],
        calendars: [primary],
        email,
        id,
        isGranted: () => [...tokens.values()].some((token) => token.account === account),
        primary,
      }
      service.consent = { account }
      return account
    },

    /** The consent page, on which the user acts at once. */
    authorize({ searchParams: query }: URL): Reply {
      if (query.get('client_id') !== CLIENT.clientId) return [400]
      const back = new URL(query.get('redirect_uri'))
      const code = randomUUID()
      codes.set(code, { ...Object.fromEntries(query), ...service.consent })
      back.searchParams.set('state', query.get('state'))
      back.searchParams.set(
        ...(service.consent.denies ? ['error', 'access_denied'] : ['code', code]),
      )
      return [302, undefined, { location: back.href }]
    },

    bearerOf({ headers }: Incoming) {
      const token = tokens.get(headers.authorization?.replace('Bearer ', ''))
      return token?.kind === 'access' ? token : undefined
    },
    /** Open push channels, by id. */
    channels: new Map(),
    close,
    consent: {} as { account?; denies?: boolean; withholds?: string },

    /** Ends an account's tokens: all of them, or those of one kind. */
    endTokens(account, kind?: 'access') {
      for (const [text, token] of tokens) {
        if (token.account === account && (!kind || token.kind === kind)) tokens.delete(text)
      }
    },
    fail: (matches: RegExp, fault: Fault, times = Infinity) =>
      faults.push({ fault, matches, times }),

    /** What a token request's code or refresh token stands for. A code works once, with its PKCE. */
    grantOf(form: URLSearchParams) {
      if (form.get('client_secret') !== CLIENT.clientSecret) return undefined
      if (form.has('refresh_token')) return tokens.get(form.get('refresh_token'))
      const grant = codes.get(form.get('code'))
      codes.delete(form.get('code'))
      const challenge = createHash('sha256')
        .update(form.get('code_verifier') ?? '')
        .digest('base64url')
      if (grant?.code_challenge !== challenge || grant.redirect_uri !== form.get('redirect_uri'))
        return undefined
      const scopes = grant.scope.split(' ').filter((each) => !each.endsWith(grant.withholds))
      return { ...grant, scope: scopes.join(' ') }
    },
    issue(kind: 'access' | 'refresh', { account, scope }) {
      const text = `secret-${kind}-${randomUUID()}`
      tokens.set(text, { account, kind, scope })
      return text
    },
    origin,

    /** Pages are tiny, and the first is empty. */
    page<Item>(items: Item[], cursor: null | string, asked: number) {
      const size = Math.min(service.pageSize, asked)
      const [from, to] = cursor ? [Number(cursor), Number(cursor) + size] : [0, 0]
      return { items: items.slice(from, to), next: to < items.length ? String(to) : undefined }
    },
    pageSize: 10,
    /** How a notification reaches the app, whose public address is not real. */
    push: (async () => ({ body: '', status: 500 })) as (
      address: string,
      request: object,
    ) => Promise<{ body; status }>,
    requests: [] as string[],
    resume() {
      faults.length = 0
      for (const resolve of hanging.splice(0)) resolve()
    },
    tokens,
  }
  return service
}
