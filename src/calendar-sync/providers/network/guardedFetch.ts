import type { LookupFunction } from 'node:net'

import { lookup } from 'node:dns'
import { isIP } from 'node:net'
import { Agent, fetch } from 'undici'

import { CalendarError, isCalendarError } from '../../CalendarError.js'
import { asCode, forOneRequest, secondsToWait } from '../providerParts.js'
import { bareHost, isAllowed, isPublicAddress, mayGetPassword } from './mayReach.js'

export const MAX_MEGABYTES = 10
const MAX_REDIRECTS = 5

export type Access = {
  allowHosts: string[]
  /** `home` is the address that the password was given for. */
  login?: { home: URL; password: string; username: string }
  signal: AbortSignal
}

export type Ask = { body?: string; headers?: Record<string, string>; method?: string }

/** `url` is where the redirects have led. */
export type Reply = { body: Buffer; headers: Pick<Headers, 'get'>; status: number; url: URL }

const isPrivate = (host: string): CalendarError =>
  new CalendarError(`${host} is a private host, which may be reached only if allowHosts names it.`)

/** The addresses that are checked are those that are connected to, so a name cannot change in between. */
const publicLookup: LookupFunction = (host, options, done) => {
  lookup(host, { ...options, all: true }, (error, found) => {
    if (error) done(error, '')
    else if (!found.every(({ address }) => isPublicAddress(address))) done(isPrivate(host), '')
    else if (options.all) done(null, found)
    else done(null, found[0]!.address, found[0]!.family)
  })
}

const agents = { any: new Agent(), public: new Agent({ connect: { lookup: publicLookup } }) }

function authorizationFor(url: URL, { allowHosts, login }: Access): Record<string, string> {
  if (!login) return {}
  if (!mayGetPassword(url, login.home, allowHosts)) {
    throw new CalendarError(
      url.protocol === 'https:'
        ? `The server leads to ${url.hostname}, which is not sent the password. Connect that host instead.`
        : 'A password is sent only over https.',
    )
  }
  return {
    authorization: `Basic ${Buffer.from(`${login.username}:${login.password}`).toString('base64')}`,
  }
}

async function readLimited(body: AsyncIterable<Uint8Array> | null): Promise<Buffer> {
  const chunks: Uint8Array[] = []
  let size = 0
  for await (const chunk of body ?? []) {
    if ((size += chunk.length) > MAX_MEGABYTES * 2 ** 20) {
      throw new CalendarError(`The calendar is larger than ${MAX_MEGABYTES} MB.`)
    }
    chunks.push(chunk)
  }
  return Buffer.concat(chunks)
}

async function askOnce(url: URL, { headers, ...ask }: Ask, access: Access): Promise<Reply> {
  const [host, isNamed] = [bareHost(url), isAllowed(url, access.allowHosts)]
  if (!/^https?:$/.test(url.protocol))
    throw new CalendarError('The server leads to no web address.')
  if (!isNamed && isIP(host) && !isPublicAddress(host)) throw isPrivate(host)
  try {
    const response = await fetch(url, {
      ...ask,
      dispatcher: isNamed ? agents.any : agents.public,
      headers: {
        'user-agent': 'payload-plugin-reserve',
        ...headers,
        ...authorizationFor(url, access),
      },
      redirect: 'manual',
      signal: access.signal,
    })
    return {
      body: await readLimited(response.body),
      headers: response.headers,
      status: response.status,
      url,
    }
  } catch (error) {
    const { cause } = error as { cause?: { code?: string } }
    const own = [error, cause].find(isCalendarError)
    // The address is a secret, and other errors may quote it.
    const why = access.signal.aborted ? 'no answer in time' : asCode(cause?.code) || 'no answer'
    throw own ?? new CalendarError(`${host} could not be reached (${why}).`)
  }
}

/** A request to an address that a user has given. Each redirect is checked as the first address is. */
export async function guardedFetch(address: URL, ask: Ask, access: Access): Promise<Reply> {
  const limited = { ...access, signal: forOneRequest(access.signal) }
  for (let [url, hops] = [address, 0]; hops <= MAX_REDIRECTS; hops++) {
    const reply = await askOnce(url, ask, limited)
    const location =
      [301, 302, 303, 307, 308].includes(reply.status) && reply.headers.get('location')
    if (!location) return reply
    url = URL.parse(location, url.href) ?? new URL('about:blank')
  }
  throw new CalendarError(`The server redirects more than ${MAX_REDIRECTS} times.`)
}

/** For a status that the caller did not expect. */
export function toFailure({ headers, status, url }: Reply): CalendarError {
  const retryAfter = secondsToWait(headers.get('retry-after'))
  return status === 429 || (status === 503 && retryAfter)
    ? new CalendarError(`${url.hostname} asks for a pause (${status}).`, {
        kind: 'rate_limited',
        retryAfter,
      })
    : new CalendarError(`${url.hostname} answered ${status}.`)
}
