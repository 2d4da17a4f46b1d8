type Body = {
  code?: string
  detail?: string
  error?: string
  /** Payload's own routes say what is wrong with a field in `data`. */
  errors?: { data?: { errors?: { message: string }[] }; field?: string; message: string }[]
}

/** The codes that a front end most often tells apart. The routes' documentation has the others. */
export type ErrorCode =
  | 'authentication_required'
  | 'blocked'
  | 'database_busy'
  | 'forbidden'
  | 'hold_limit_reached'
  | 'hold_used'
  | 'invalid_answer'
  | 'invalid_input'
  | 'limit_reached'
  | 'network_error'
  | 'notice_too_short'
  | 'payment_required'
  | 'rate_limited'
  | 'slot_taken'
  | (string & {})

/** A refusal or a failure. Its message is fit to show. `status` is 0 if there was no answer. */
export class ReserveError extends Error {
  readonly code: ErrorCode
  readonly errors: { field?: string; message: string }[]
  override name = 'ReserveError'
  /** In seconds. */
  readonly retryAfter?: number
  readonly status: number

  constructor(status: number, { code, detail, error, errors = [] }: Body, retryAfter?: number) {
    super(
      detail ??
        error ??
        errors[0]?.data?.errors?.[0]?.message ??
        errors[0]?.message ??
        'The server could not be reached.',
    )
    this.code = code ?? (status === 0 ? 'network_error' : `http_${status}`)
    this.errors = errors
    this.retryAfter = retryAfter
    this.status = status
  }

  /** The request may or may not have been carried out. Send it again under the same key. */
  get isUncertain(): boolean {
    return this.status === 0 || this.status >= 500
  }
}
