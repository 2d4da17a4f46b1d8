import { z } from 'zod'

import type { StatusMachineConfig } from '../../engine/status.js'
import type { ReservationRow } from '../../store/rows.js'
import type { Session } from '../Session.js'
import type { Reservation } from './Reservation.js'

import { nextStatuses } from '../../engine/status.js'
import { optionsOf } from '../../options/optionsOf.js'
import { bookerOf } from '../../store/people/Booker.js'
import { say } from '../../translations/translate.js'
import { flag, id, optional, parse } from '../input/schemas.js'
import { conflict } from '../Refusal.js'
import { requireStaff } from '../Session.js'
import { changeReservation } from './changeReservation.js'

export const reopenSchema = z.object({ overrideRules: optional(flag), reservationId: id })

export type ReopenInput = z.input<typeof reopenSchema>

/** Older rows have not noted their last status, and get one that leads to the one they have. */
function statusBefore(
  { status, statusBefore: noted }: ReservationRow,
  machine: StatusMachineConfig,
): string {
  const { defaultStatus, statuses, terminalStatuses } = machine
  const open = [defaultStatus, ...statuses].filter((each) => !terminalStatuses.includes(each))
  return (
    open.find((each) => each === noted) ??
    open.find((each) => nextStatuses(machine, each).includes(status!)) ??
    defaultStatus
  )
}

/** Takes back a terminal status, if the time is still free. It is harmless to repeat. */
export function reopen(session: Session, input: unknown): Promise<Reservation> {
  requireStaff(session)
  const { overrideRules, reservationId } = parse(reopenSchema, input)
  const machine = optionsOf(session.req).statusMachine
  return changeReservation(session, { reopens: true, reservationId }, (row) => {
    if (!machine.terminalStatuses.includes(row.status ?? '')) return undefined
    if (row.erasedAt && !bookerOf(row))
      throw conflict('reservationId', say(session.req, 'errorErased'), 'erased')
    return { cancellationReason: null, overrideRules, status: statusBefore(row, machine) }
  })
}
