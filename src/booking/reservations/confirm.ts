import { z } from 'zod'

import type { ReservationRow } from '../../store/rows.js'
import type { Session } from '../Session.js'
import type { Reservation } from './Reservation.js'

import { optionsOf } from '../../options/optionsOf.js'
import { flag, id, optional, parse } from '../input/schemas.js'
import { changeSeries, seriesScope } from '../series/changeSeries.js'
import { requireStaff } from '../Session.js'
import { changeReservation } from './changeReservation.js'

export const confirmSchema = z.object({
  overrideRules: optional(flag),
  reservationId: id,
  scope: seriesScope,
})

export type ConfirmInput = z.input<typeof confirmSchema>

export function confirm(session: Session, input: unknown): Promise<Reservation> {
  requireStaff(session)
  const { overrideRules, scope = 'this', ...claim } = parse(confirmSchema, input)
  const status = optionsOf(session.req).statusMachine.confirmStatus
  const change = (row: ReservationRow): Record<string, unknown> | undefined =>
    row.status === status ? undefined : { overrideRules, status }
  return scope === 'this'
    ? changeReservation(session, claim, change)
    : changeSeries(session, { ...claim, scope }, () => change)
}
