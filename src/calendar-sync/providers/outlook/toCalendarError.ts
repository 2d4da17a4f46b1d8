import { CalendarError } from '../../CalendarError.js'
import { asCode, secondsToWait } from '../providerParts.js'

export type GraphFailure = { code?: string; headers?: Headers; statusCode?: number }

const ended = (answer: string): CalendarError =>
  new CalendarError(`Microsoft no longer accepts this sign-in (${answer}).`, { kind: 'reconnect' })

/** A request loop, a locked account, throttling and outages. They can come as `invalid_grant`. */
const PASSING = /AADSTS(50053|50087|50196|90012|90024|90033|90055|90091)\b/

export function toSignInError(error: Error & { errorCode?: string }): never {
  const code = asCode(error.errorCode)
  const passing = PASSING.exec(error.message)?.[0]
  if (passing) {
    throw new CalendarError(`Microsoft asks for a pause (${passing}).`, { kind: 'rate_limited' })
  }
  if (error.name === 'InteractionRequiredAuthError' || code === 'invalid_grant') throw ended(code)
  // Reconnecting would not mend this one.
  if (code === 'invalid_client') {
    throw new CalendarError("Microsoft refuses this app's client secret. It may have expired.")
  }
  throw new CalendarError(`Signing in to Microsoft failed (${code || 'no answer'}).`)
}

export function toCalendarError({ code, headers, statusCode = -1 }: GraphFailure): CalendarError {
  if (statusCode < 0) return new CalendarError('Microsoft could not be reached.')
  const answer = `${statusCode} ${asCode(code)}`.trim()
  const retryAfter = secondsToWait(headers?.get('retry-after'))
  if (statusCode === 429 || retryAfter) {
    const message = `Microsoft asks for a pause (${answer}).`
    return new CalendarError(message, { kind: 'rate_limited', retryAfter })
  }
  return statusCode === 401 ? ended(answer) : new CalendarError(`Microsoft answered ${answer}.`)
}
