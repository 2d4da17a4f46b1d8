import { z } from 'zod'

import type { Session } from '../Session.js'
import type { Reservation } from './Reservation.js'

import { optionsOf } from '../../options/optionsOf.js'
import { id, optional, parse, text } from '../input/schemas.js'
import { changeReservation } from './changeReservation.js'

export const cancelSchema = z.object({
  reason: optional(text),
  reservationId: id,
  token: optional(text),
})

export type CancelInput = z.input<typeof cancelSchema>

export function cancel(session: Session, input: unknown): Promise<Reservation> {
  const { reason, ...claim } = parse(cancelSchema, input)
  const status = optionsOf(session.req).statusMachine.cancelStatus
  return changeReservation(session, claim, (row) =>
    row.status === status ? undefined : { cancellationReason: reason, status },
  )
}
