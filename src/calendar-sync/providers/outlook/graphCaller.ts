import type { Client, Middleware } from '@microsoft/microsoft-graph-client'

import type { GraphFailure } from './toCalendarError.js'

import { forOneRequest } from '../providerParts.js'
import { toCalendarError } from './toCalendarError.js'

const GRAPH = 'https://graph.microsoft.com'

type Request = {
  body?: object
  /** Set where "it has gone" is an answer, which then gives undefined. */
  mayBeGone?: boolean
  method?: 'delete' | 'get' | 'patch' | 'post'
}

/** `path` is under `/v1.0`, or is a link that Graph has given. */
export type CallGraph = <T>(path: string, request?: Request) => Promise<T | undefined>

type Access = {
  getToken: (forceRefresh: boolean) => Promise<string>
  origin?: string
  signal: AbortSignal
}

/** An immutable id still reaches what its owner has deleted, which cannot be deleted again. */
const isGone = ({ code, statusCode }: GraphFailure): boolean =>
  statusCode === 404 || statusCode === 410 || code === 'ErrorCannotDeleteObject'

const moveTo = (origin: string, link: string): string => {
  const { pathname, search } = new URL(link)
  return new URL(origin).origin + pathname + search
}

export function graphCaller(
  sdk: typeof Client,
  { getToken, origin = GRAPH, signal }: Access,
): CallGraph {
  // In place of the SDK's chain, whose retries would repeat a POST and wait for minutes.
  const middleware: Middleware = {
    async execute(context) {
      const options = { ...context.options, signal: forOneRequest(signal) }
      context.response = await fetch(moveTo(origin, context.request as string), options)
    },
  }
  const client = sdk.initWithMiddleware({ middleware })

  return async <T>(path: string, { body, mayBeGone, method = 'get' }: Request = {}) => {
    for (let isFirst = true; ; isFirst = false) {
      const request = client.api(path.startsWith('/') ? path : moveTo(GRAPH, path)).headers({
        Authorization: `Bearer ${await getToken(!isFirst)}`,
        // Ordinary ids change when an event is moved.
        Prefer: 'IdType="ImmutableId", outlook.timezone="UTC"',
      })
      try {
        return (await (method === 'get' || method === 'delete'
          ? request[method]()
          : request[method](body))) as T
      } catch (error) {
        const failure = error as GraphFailure
        if (mayBeGone && isGone(failure)) return undefined
        if (failure.statusCode !== 401 || !isFirst) throw toCalendarError(failure)
      }
    }
  }
}
