import { ReserveError } from './ReserveError.js'

export type ClientOptions = {
  /**
   * Payload's API root.
   * @default '/api'
   */
  baseUrl?: string
  /** `include` sends Payload's cookie to another origin. */
  credentials?: RequestCredentials
  fetch?: typeof fetch
  headers?: Record<string, string>
  /** For messages, if Payload's `i18n` has that language, and for localized names. */
  locale?: string
  /**
   * How often to try again after no answer, or a 502, 503 or 504.
   * @default 2
   */
  retries?: number
  /** A customer's token, from `signIn`. */
  token?: string
}

export type CallOptions = {
  /** Unset: a new one for each call, which its retries share. */
  idempotencyKey?: string
  signal?: AbortSignal
}

export type Call = { body?: object; isWrite?: boolean; path: string; query?: object } & CallOptions

const PASSING = [0, 502, 503, 504]
const LONGEST_WAIT = 5000

/** Not `randomUUID`, which a page without https lacks. */
export const newKey = (): string =>
  Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(36)).join('-')

async function once(url: string, request: RequestInit, send: typeof fetch): Promise<unknown> {
  let response: Response
  let text: string
  try {
    response = await send(url, request)
    text = await response.text()
  } catch {
    request.signal?.throwIfAborted()
    throw new ReserveError(0, {})
  }
  let answer: object | undefined
  try {
    answer = JSON.parse(text) as object
  } catch {
    // A proxy's page, not the plugin's answer.
  }
  if (response.ok && answer) return answer
  throw new ReserveError(
    response.ok ? 0 : response.status,
    answer ?? {},
    Number(response.headers.get('retry-after')) || undefined,
  )
}

export async function send<T>(options: ClientOptions, call: Call): Promise<T> {
  const { baseUrl = '/api', credentials, locale, retries = 2, token } = options
  const { body, idempotencyKey, isWrite, path, query, signal } = call
  const given = Object.entries({ locale, ...query }).filter(
    ([, value]) => value !== undefined && value !== null,
  )
  const search = new URLSearchParams(given as string[][]).toString()
  const url = baseUrl.replace(/\/+$/, '') + path + (search && `?${search}`)
  const request: RequestInit = {
    body: body && JSON.stringify(body),
    credentials,
    headers: {
      ...(body && { 'Content-Type': 'application/json' }),
      ...(isWrite && { 'Idempotency-Key': idempotencyKey ?? newKey() }),
      ...(locale && { 'Accept-Language': locale }),
      ...(token && { Authorization: `JWT ${token}` }),
      ...options.headers,
    },
    // So that a release still goes out while the page closes.
    keepalive: path.endsWith('/release'),
    method: body ? 'POST' : 'GET',
    signal,
  }

  for (let tries = 0; ; tries++) {
    try {
      return (await once(url, request, options.fetch ?? fetch)) as T
    } catch (error) {
      if (!(error instanceof ReserveError) || !PASSING.includes(error.status) || tries >= retries)
        throw error
      const wait = (error.retryAfter ?? 0.3 * 2 ** tries) * 1000
      if (wait > LONGEST_WAIT) throw error
      await new Promise((resolve) => setTimeout(resolve, wait * (1 + Math.random() / 2)))
    }
  }
}
