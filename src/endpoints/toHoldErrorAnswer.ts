import type { PayloadRequest } from 'payload'

import type { Answer } from '../booking/requests/answerOnce.js'
import type { ErrorBody } from './toErrorAnswer.js'

import { toErrorAnswer } from './toErrorAnswer.js'

const REASONS: [reason: string, status: number, codes: string[]][] = [
  ['authentication_required', 401, ['authentication_required']],
  ['hold_limit_reached', 429, ['hold_limit_reached']],
  [
    'invalid_window',
    400,
    ['in_the_past', 'invalid_window', 'too_long', 'too_many_days', 'too_short'],
  ],
  ['outside_schedule', 409, ['holiday', 'outside_schedule']],
  ['resource_not_found', 404, ['resource_not_found']],
  ['service_inactive', 409, ['service_inactive']],
  ['service_not_found', 404, ['service_not_found']],
  ['slot_taken', 409, ['blocked', 'external_busy', 'resource_inactive', 'slot_taken']],
]

/** `/hold` answers as payload-reserve's does: `error` is a reason, and the words are in `detail`. */
export function toHoldErrorAnswer(error: unknown, req: PayloadRequest): Answer {
  const usual = toErrorAnswer(error, req)
  const body = usual.body as ErrorBody
  const [reason, status] = REASONS.find(([, , codes]) => codes.includes(body.code)) ?? []
  return status ? { ...usual, body: { ...body, detail: body.error, error: reason }, status } : usual
}
