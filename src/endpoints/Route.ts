import type { z } from 'zod'

import type { Counted } from '../booking/requests/countWrite.js'
import type { Session } from '../booking/Session.js'
import type { toErrorAnswer } from './toErrorAnswer.js'

/** One row of the table from which both the endpoints and the OpenAPI document are made. */
export type Route = {
  /** What the operation parses: the query of a GET or of a text route, else the body. */
  input?: z.ZodType
  /** Directly under the API's root, and so not in the document. */
  isAtRoot?: boolean
  method: 'delete' | 'get' | 'post' | 'put'
  /** Its `operationId`. */
  name: string
  /** Under `/reserve`. */
  path: string
  /** For the document. The operation itself enforces it. */
  staff?: boolean
  status?: number
  summary: string
  /** For what the operation throws. */
  toError?: typeof toErrorAnswer
} & (
  | {
      answer: z.ZodType
      /** Set if it counts against `rateLimit`. */
      counted?: Counted
      /** For a request that only asks: it is answered 200, and neither counted nor kept. */
      preview?: { answer: z.ZodType; isAsked: (input: unknown) => boolean }
      operation: (session: Session, input: unknown) => Promise<unknown>
    }
  | {
      /** Its errors are JSON all the same. */
      mediaType?: 'application/json' | 'text/calendar' | 'text/javascript' | 'text/plain'
      respond: (session: Session) => Promise<Response>
    }
)
