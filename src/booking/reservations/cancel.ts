import { z } from 'zod'

import type { ReservationRow } from '../../store/rows.js'
import type { Session } from '../Session.js'
import type { Reservation } from './Reservation.js'

import { optionsOf } from '../../options/optionsOf.js'
import { id, optional, parse, text } from '../input/schemas.js'
import { changeSeries, seriesScope } from '../series/changeSeries.js'
import { changeReservation } from './changeReservation.js'

export const cancelSchema = z.object({
  reason: optional(text),
  reservationId: id,
  scope: seriesScope,
  token: optional(text),
})

export type CancelInput = z.input<typeof cancelSchema>

export function cancel(session: Session, input: unknown): Promise<Reservation> {
  const { reason, scope = 'this', ...claim } = parse(cancelSchema, input)
  const status = optionsOf(session.req).statusMachine.cancelStatus
  const change = (row: ReservationRow): Record<string, unknown> | undefined =>
    row.status === status ? undefined : { cancellationReason: reason, status }
  return scope === 'this'
    ? changeReservation(session, claim, change)
    : changeSeries(session, { ...claim, scope }, () => change)
}
