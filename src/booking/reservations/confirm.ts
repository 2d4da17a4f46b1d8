import { z } from 'zod'

import type { Session } from '../Session.js'
import type { Reservation } from './Reservation.js'

import { optionsOf } from '../../options/optionsOf.js'
import { flag, id, optional, parse } from '../input/schemas.js'
import { requireStaff } from '../Session.js'
import { changeReservation } from './changeReservation.js'

export const confirmSchema = z.object({ overrideRules: optional(flag), reservationId: id })

export type ConfirmInput = z.input<typeof confirmSchema>

export function confirm(session: Session, input: unknown): Promise<Reservation> {
  requireStaff(session)
  const { overrideRules, ...claim } = parse(confirmSchema, input)
  const status = optionsOf(session.req).statusMachine.confirmStatus
  return changeReservation(session, claim, (row) =>
    row.status === status ? undefined : { overrideRules, status },
  )
}
