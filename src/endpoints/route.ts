import type { Endpoint, PayloadRequest } from 'payload'

import type { Answer } from '../booking/requests/answerOnce.js'
import type { Session } from '../booking/Session.js'

import { answerOnce } from '../booking/requests/answerOnce.js'
import { countWrite } from '../booking/requests/countWrite.js'
import { openSession } from '../booking/Session.js'
import { readBody } from './readBody.js'
import { readQuery } from './readQuery.js'
import { toErrorAnswer } from './toErrorAnswer.js'

type Route = {
  /** Whether it counts against `rateLimit`. */
  counted?: boolean
  method: 'delete' | 'get' | 'post' | 'put'
  operation: (session: Session, input: unknown) => Promise<unknown>
  path: string
  status?: number
  toError?: typeof toErrorAnswer
}

async function answerTo(req: PayloadRequest, definition: Route): Promise<Answer> {
  const { counted, method, operation, status = 200, toError = toErrorAnswer } = definition
  const input = method === 'get' ? readQuery(req) : await readBody(req)
  const session = await openSession({ overrideAccess: false, req })

  async function run(within: Session): Promise<Answer> {
    try {
      if (counted) await countWrite(session, input)
      return { body: await operation(within, input), status }
    } catch (error) {
      return toError(error, req)
    }
  }

  const key = method === 'get' ? undefined : req.headers.get('idempotency-key')?.trim()
  return key
    ? answerOnce(session, { body: input, key, path: req.pathname, status }, run)
    : run(session)
}

const toResponse = ({ body, headers, status }: Answer): Response =>
  Response.json(body, { headers: { 'Cache-Control': 'no-store', ...headers }, status })

/** Parses the request, calls one operation and answers. */
export const route = (definition: Route): Endpoint => ({
  handler: (req) =>
    answerTo(req, definition)
      .catch((error: unknown) => toErrorAnswer(error, req))
      .then(toResponse),
  method: definition.method,
  path: `/reserve${definition.path}`,
})

export const toText = (text: string, type = 'text/plain'): Response =>
  new Response(text, {
    headers: {
      'Cache-Control': 'no-store',
      'Content-Type': `${type}; charset=utf-8`,
      'X-Content-Type-Options': 'nosniff',
    },
  })

/** A route whose answer is not JSON. Its errors are. */
export const rawRoute = (
  method: Route['method'],
  path: string,
  respond: (session: Session) => Promise<Response>,
): Endpoint => ({
  handler: (req) =>
    openSession({ overrideAccess: false, req })
      .then(respond)
      // Logged by its pattern, since the real path may be a secret.
      .catch((error: unknown) => toResponse(toErrorAnswer(error, req, path))),
  method,
  path: `/reserve${path}`,
})
