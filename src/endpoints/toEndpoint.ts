import type { Endpoint, PayloadRequest } from 'payload'

import type { Answer } from '../booking/requests/answerOnce.js'
import type { Session } from '../booking/Session.js'
import type { Route } from './Route.js'

import { answerOnce } from '../booking/requests/answerOnce.js'
import { countWrite } from '../booking/requests/countWrite.js'
import { openSession } from '../booking/Session.js'
import { giveWay } from '../pacing/pace.js'
import { inOneLocale } from '../store/reading/inOneLocale.js'
import { readBody } from './body/readBody.js'
import { readQuery } from './readQuery.js'
import { refuseForgery } from './refuseForgery.js'
import { toErrorAnswer } from './toErrorAnswer.js'
import { toJsonResponse } from './toJsonResponse.js'

const toResponse = ({ body, headers, status }: Answer): Response =>
  body instanceof Response
    ? body
    : toJsonResponse(body, { headers: { 'Cache-Control': 'no-store', ...headers }, status })

export const toText = (text: string, type = 'text/plain'): Response =>
  new Response(text, {
    headers: {
      'Cache-Control': 'no-store',
      'Content-Type': `${type}; charset=utf-8`,
      'X-Content-Type-Options': 'nosniff',
    },
  })

async function respond(req: PayloadRequest, route: Route): Promise<Response> {
  refuseForgery(req)
  // SQLite answers without leaving the event loop's turn, so its requests would add up.
  await giveWay()
  const session = await openSession({ overrideAccess: false, req })
  const { toError = toErrorAnswer } = route
  if ('respond' in route) {
    return route
      .respond(session)
      .catch((error: unknown) => toResponse(toError(error, req, route.path)))
  }

  const { method, operation } = route
  const input = method === 'get' ? readQuery(req) : await readBody(req)
  const isPreview = route.preview?.isAsked(input)
  const { counted, status = 200 } = isPreview ? {} : route
  // As on Payload's own routes, for the host's `verifyVisitor` and hooks.
  if (method !== 'get') req.data = input as PayloadRequest['data']
  async function run(within: Session): Promise<Answer> {
    try {
      if (counted) await countWrite(session, input, counted)
      return { body: await operation(within, input), status }
    } catch (error) {
      return toError(error, req)
    }
  }

  const key = method === 'get' || isPreview ? undefined : req.headers.get('idempotency-key')?.trim()
  const request = key && { body: input, key, path: req.pathname, status }
  return toResponse(await (request ? answerOnce(session, request, run) : run(session)))
}

/** Parses the request, calls one operation and answers. */
export const toEndpoint = (route: Route): Endpoint => ({
  handler: (req) =>
    // A failure is logged by the route's pattern, since the real path may be a secret.
    respond(inOneLocale(req), route).catch((error: unknown) =>
      toResponse(toErrorAnswer(error, req, route.path)),
    ),
  method: route.method,
  path: route.isAtRoot ? route.path : `/reserve${route.path}`,
})
