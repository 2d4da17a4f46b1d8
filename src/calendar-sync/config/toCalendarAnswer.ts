import { toErrorAnswer } from '../../endpoints/toErrorAnswer.js'
import { SECOND } from '../../engine/time/units.js'
import { isCalendarError } from '../CalendarError.js'

const CALENDAR_ANSWERS = {
  failed: [502, 'calendar_failed'],
  rate_limited: [429, 'calendar_rate_limited'],
  reconnect: [409, 'reconnect_needed'],
} as const

/** A provider's failure has a status and a code of its own. */
export const toCalendarAnswer: typeof toErrorAnswer = (error, ...rest) => {
  if (!isCalendarError(error)) return toErrorAnswer(error, ...rest)
  const { kind, message, retryAfter } = error
  const [status, code] = CALENDAR_ANSWERS[kind]
  return {
    body: { code, error: message, errors: [] },
    headers: retryAfter ? { 'Retry-After': String(Math.ceil(retryAfter / SECOND)) } : undefined,
    status,
  }
}
