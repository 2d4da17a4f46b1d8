import { ValidationError } from 'payload'

export type FieldProblem = { field: string; message: string }

type Details = {
  code: string
  /** The input that is at fault. */
  field: string
  message: string
  /** More inputs that are at fault. */
  more?: FieldProblem[]
  /** The dates of a series that are in the way. */
  occurrences?: { code?: string; start: string }[]
  /** In seconds. */
  retryAfter?: number
  /** The limit, window or policy setting that refuses. */
  setting?: string
  status: number
}

/**
 * A request that the plugin will not carry out. To Payload it is a `ValidationError`, so the admin
 * form shows it in place; `refusal` holds what the plugin's own routes answer.
 */
export class Refusal extends ValidationError {
  readonly refusal: Details

  constructor(details: Details) {
    const { field, message, more = [], setting } = details
    const problems = [
      { field, message },
      ...more,
      ...(setting ? [{ field: setting, message }] : []),
    ]
    super({ errors: problems.map(({ field: path, message }) => ({ message, path })) })
    this.name = 'ValidationError'
    this.refusal = details
    // These two are about the caller, and no field of a form could mend them.
    if (details.code === 'not_verified' || details.code === 'rate_limited')
      this.status = details.status
  }
}

// Not `instanceof`: Next may have loaded this module twice.
export const isRefusal = (error: unknown, code?: string): error is Refusal =>
  error instanceof Error &&
  'refusal' in error &&
  (code === undefined || (error as Refusal).refusal.code === code)

export const invalid = (field: string, message: string, code = 'invalid_input'): Refusal =>
  new Refusal({ code, field, message, status: 400 })

export const unauthenticated = (message: string, field = 'user'): Refusal =>
  new Refusal({ code: 'authentication_required', field, message, status: 401 })

export const forbidden = (field: string, message: string, code = 'forbidden'): Refusal =>
  new Refusal({ code, field, message, status: 403 })

export const notFound = (field: string, what: string): Refusal =>
  new Refusal({
    code: `${what}_not_found`,
    field,
    message: `There is no such ${what}.`,
    status: 404,
  })

export const conflict = (field: string, message: string, code: string): Refusal =>
  new Refusal({ code, field, message, status: 409 })

export const tooLarge = (field: string, message: string): Refusal =>
  new Refusal({ code: 'too_large', field, message, status: 413 })

/** To a caller, a field that Payload finds invalid is a refusal like any other. */
export function asRefusal(error: unknown): unknown {
  if (!(error instanceof ValidationError) || isRefusal(error)) return error
  const [first, ...more] = error.data.errors.map(({ message, path }) => ({ field: path, message }))
  return first ? new Refusal({ ...first, code: 'invalid_input', more, status: 400 }) : error
}
