import { z } from 'zod'

import type { Session } from '../Session.js'
import type { Reservation } from './Reservation.js'

import { optionsOf } from '../../options/optionsOf.js'
import { say } from '../../translations/translate.js'
import { dateTime, flag, id, optional, parse, text } from '../input/schemas.js'
import { invalid } from '../Refusal.js'
import { changeReservation } from './changeReservation.js'

export const rescheduleSchema = z.object({
  endTime: optional(dateTime),
  overrideRules: optional(flag),
  reservationId: id,
  resource: optional(id),
  startTime: dateTime,
  token: optional(text),
})

export type RescheduleInput = z.input<typeof rescheduleSchema>

export function reschedule(session: Session, input: unknown): Promise<Reservation> {
  const { reservationId, token, ...move } = parse(rescheduleSchema, input)
  const { terminalStatuses } = optionsOf(session.req).statusMachine
  return changeReservation(session, { reservationId, token }, ({ status }) => {
    if (status && terminalStatuses.includes(status)) {
      throw invalid('status', say(session.req, 'errorCannotMove', { status }), 'invalid_transition')
    }
    return move
  })
}
