import type { PayloadRequest, ValidationError } from 'payload'

import { APIError } from 'payload'

import type { FieldProblem } from '../booking/Refusal.js'
import type { Answer } from '../booking/requests/answerOnce.js'

import { isRefusal } from '../booking/Refusal.js'
import { withoutValues } from '../store/database/withoutValues.js'
import { DatabaseBusy, isTransient } from '../store/transactions/DatabaseBusy.js'

export type ErrorBody = {
  code: string
  error: string
  errors: FieldProblem[]
  occurrences?: object[]
}

const CODES: Record<number, string> = {
  400: 'invalid_input',
  401: 'authentication_required',
  403: 'forbidden',
  404: 'not_found',
  503: 'database_busy',
}

function answer(status: number, body: ErrorBody, retryAfter?: number): Answer {
  const extra = status === 422 && {
    message: body.error,
    name: 'UnprocessableEntityError',
    statusCode: 422,
  }
  return {
    body: { ...body, ...extra },
    headers: retryAfter ? { 'Retry-After': String(retryAfter) } : undefined,
    status,
  }
}

/** Turns whatever was thrown, by the plugin, Payload or a host's hook, into the one error format. */
export function toErrorAnswer(error: unknown, req: PayloadRequest, path = req.pathname): Answer {
  if (isRefusal(error)) {
    const {
      code,
      field,
      message,
      more = [],
      occurrences,
      retryAfter,
      setting,
      status,
    } = error.refusal
    const errors = [{ field: setting ?? field, message }, ...more]
    return answer(status, { code, error: message, errors, occurrences }, retryAfter)
  }

  if (error instanceof APIError && error.isPublic) {
    const status = error.status === 403 && !req.user ? 401 : error.status
    const problems = (error as Partial<ValidationError>).data?.errors
    const errors = Array.isArray(problems)
      ? problems.map(({ message, path }) => ({ field: path, message }))
      : []
    const message = errors[0] ? `"${errors[0].field}": ${errors[0].message}` : error.message
    const code = CODES[status] ?? 'refused'
    return answer(status, { code, error: message, errors }, status === 503 ? 1 : undefined)
  }

  if (isTransient(error)) return toErrorAnswer(new DatabaseBusy(error), req)
  req.payload.logger.error({
    err: withoutValues(error),
    msg: `${req.method} ${path} failed.`,
  })
  return answer(500, { code: 'internal_error', error: 'Something went wrong.', errors: [] })
}
