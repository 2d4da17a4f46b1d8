type Details = {
  /** `reconnect`: the grant has ended. `rate_limited`: stop asking for a while. */
  kind?: 'failed' | 'rate_limited' | 'reconnect'
  /** In milliseconds. */
  retryAfter?: number
}

/** What a provider throws. Staff see the message. It has no `cause`, since SDK errors hold tokens. */
export class CalendarError extends Error {
  readonly kind
  override name = 'CalendarError'
  readonly retryAfter

  constructor(message: string, { kind = 'failed', retryAfter }: Details = {}) {
    super(message)
    this.kind = kind
    this.retryAfter = retryAfter
  }
}

// Not `instanceof`: Next may have loaded this module twice.
export const isCalendarError = (error: unknown): error is CalendarError =>
  error instanceof Error && error.name === 'CalendarError'
