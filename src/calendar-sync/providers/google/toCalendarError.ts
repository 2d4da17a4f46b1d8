import { CalendarError, isCalendarError } from '../../CalendarError.js'
import { asCode, secondsToWait } from '../providerParts.js'

type SdkError = {
  response?: { data?: { error?: { errors?: { reason?: string }[] } | string }; headers?: Headers }
  status?: number
}

const RATE_LIMITS = ['quotaExceeded', 'rateLimitExceeded', 'userRateLimitExceeded']
const ENDED = ['authError', 'insufficientPermissions', 'invalid_grant']

export const statusOf = (error: unknown): number | undefined => (error as SdkError).status

export function toCalendarError(error: unknown): CalendarError {
  if (isCalendarError(error)) return error
  const { response, status } = error as SdkError
  if (!response) return new CalendarError('Google could not be reached.')

  const said = response.data?.error
  const reason = asCode(typeof said === 'string' ? said : said?.errors?.[0]?.reason)
  const answer = `${status} ${reason}`.trim()
  // The status alone does not tell a rate limit from a missing right: both are 403.
  if (status === 429 || RATE_LIMITS.includes(reason)) {
    const retryAfter = secondsToWait(response.headers?.get('retry-after'))
    return new CalendarError(`Google's rate limit was reached (${answer}).`, {
      kind: 'rate_limited',
      retryAfter,
    })
  }
  return ENDED.includes(reason)
    ? new CalendarError(`Google no longer accepts this sign-in (${answer}).`, { kind: 'reconnect' })
    : new CalendarError(`Google answered ${answer}.`)
}
