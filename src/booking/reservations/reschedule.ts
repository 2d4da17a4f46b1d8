import { z } from 'zod'

import type { ReservationRow } from '../../store/rows.js'
import type { Session } from '../Session.js'
import type { Reservation } from './Reservation.js'

import { optionsOf } from '../../options/optionsOf.js'
import { say } from '../../translations/translate.js'
import { dateTime, flag, id, optional, parse, text } from '../input/schemas.js'
import { invalid } from '../Refusal.js'
import { changeSeries, seriesScope } from '../series/changeSeries.js'
import { moveAlike } from '../series/moveAlike.js'
import { changeReservation } from './changeReservation.js'

export const rescheduleSchema = z.object({
  endTime: optional(dateTime),
  overrideRules: optional(flag),
  reservationId: id,
  resource: optional(id),
  scope: seriesScope,
  startTime: dateTime,
  token: optional(text),
})

export type RescheduleInput = z.input<typeof rescheduleSchema>

export function reschedule(session: Session, input: unknown): Promise<Reservation> {
  const { reservationId, scope = 'this', token, ...move } = parse(rescheduleSchema, input)
  const { req } = session

  function requireOpen({ status }: ReservationRow): void {
    if (status && optionsOf(req).statusMachine.terminalStatuses.includes(status)) {
      throw invalid('status', say(req, 'errorCannotMove', { status }), 'invalid_transition')
    }
  }

  return scope === 'this'
    ? changeReservation(session, { reservationId, token }, (row) => (requireOpen(row), move))
    : changeSeries(
        session,
        { reservationId, scope, token },
        (named, catalog) => (requireOpen(named), moveAlike(req, move)(named, catalog)),
        move,
      )
}
