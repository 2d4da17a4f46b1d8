import type { davRequest, DAVResponse } from 'tsdav'

import type { Access, Ask, Reply } from '../network/guardedFetch.js'

import { giveWay } from '../../../pacing/pace.js'
import { CalendarError } from '../../CalendarError.js'
import { guardedFetch, toFailure } from '../network/guardedFetch.js'

/** One entry of a multi-status answer. */
export type DavEntry = { props: Record<string, unknown>; status: number; url: URL }

const NAMESPACES = { 'xmlns:c': 'urn:ietf:params:xml:ns:caldav', 'xmlns:d': 'DAV:' }

/** The SDK gives text as it is, as a number, or in an object. */
export function textIn(value: unknown): string | undefined {
  const [first] = [value].flat()
  const inner = (first as { _cdata?: unknown } | undefined)?._cdata ?? first
  if (Array.isArray(inner)) return inner.join('')
  return typeof inner === 'string' || typeof inner === 'number' ? String(inner) : undefined
}

/** The SDK reads an answer that is cut short as if it had ended there. */
const isWhole = (body: Buffer): boolean =>
  /<\/([\w.-]+:)?multistatus\s*>|<([\w.-]+:)?multistatus\b[^>]*\/>/.test(
    body.subarray(-2000).toString(),
  )

/** Requests to one account's server. The SDK writes and reads the XML, and takes no failure for an empty list. */
export class Dav {
  readonly #access
  readonly #sdk

  constructor(sdk: typeof davRequest, access: Access) {
    this.#access = access
    this.#sdk = sdk
  }

  /** Any status but 2xx and the `expected` ones throws. */
  async send(url: URL, ask: Ask, expected: number[] = []): Promise<Reply> {
    const reply = await guardedFetch(url, ask, this.#access)
    if (reply.status < 300 || expected.includes(reply.status)) return reply
    if (reply.status !== 401) throw toFailure(reply)
    const message = `${url.hostname} does not accept this name and password. It may need an app password.`
    throw new CalendarError(message, { kind: 'reconnect' })
  }

  propfind(url: URL, depth: '0' | '1', names: string[], expected?: number[]): Promise<DavEntry[]> {
    const prop = Object.fromEntries(names.map((name) => [name, {}]))
    return this.ask(url, {
      body: { 'd:propfind': { 'd:prop': prop } },
      depth,
      expected,
      method: 'PROPFIND',
    })
  }

  /** An answer with one of the `expected` statuses has no entries. */
  async ask(
    url: URL,
    {
      body,
      depth,
      expected,
      method,
    }: { body: object; depth: string; expected?: number[]; method: 'PROPFIND' | 'REPORT' },
  ): Promise<DavEntry[]> {
    let reply!: Reply
    const fetch = async (_: unknown, init?: RequestInit): Promise<Response> => {
      const headers = { 'content-type': 'application/xml; charset=utf-8', depth }
      reply = await this.send(url, { body: init?.body as string, headers, method }, expected)
      await giveWay()
      return new Response(reply.body.toString(), {
        headers: { 'content-type': 'text/xml' },
        status: 207,
      })
    }
    const found: DAVResponse[] = await this.#sdk({
      fetch,
      init: { attributes: NAMESPACES, body, method },
      url: url.href,
    })
    if (expected?.includes(reply.status)) return []
    if (
      reply.status !== 207 ||
      !isWhole(reply.body) ||
      !(found[0]?.raw as { multistatus?: unknown } | undefined)?.multistatus
    ) {
      throw new CalendarError(`${url.hostname} did not answer as a CalDAV server does.`)
    }
    return found.flatMap(({ href, props = {}, status }) => {
      const its = textIn(href) && URL.parse(textIn(href)!, reply.url.href)
      return its ? { props, status, url: its } : []
    })
  }
}
