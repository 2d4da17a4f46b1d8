import type { Where } from 'payload'

import { z } from 'zod'

import type { StatusMachineConfig } from '../../engine/status.js'
import type { Session } from '../Session.js'
import type { Booking } from './types.js'

import { isPublic } from '../../access/actorOf.js'
import { awaitsConfirmation, nextStatuses } from '../../engine/status.js'
import { optionsOf } from '../../options/optionsOf.js'
import { loadDetails, placeNameOf } from '../../store/details/loadDetails.js'
import { findRows } from '../../store/reading/findRows.js'
import { noticeFor } from '../checks/noticeFor.js'
import { id, optional, parse, text } from '../input/schemas.js'
import { balanceOf } from '../prices/balanceOf.js'
import { invalid } from '../Refusal.js'
import { authorize } from '../reservations/authorize.js'
import { readBookingCode } from '../reservations/bookingCode.js'
import { readAs } from '../reservations/changeReservation.js'

export const lookUpSchema = z.object({
  /** For staff alone. */
  bookingCode: optional(text),
  reservationId: optional(id),
  token: optional(text),
})

export type LookUpInput = z.input<typeof lookUpSchema>

function stateOf(status: string, machine: StatusMachineConfig): Booking['state'] {
  if (status === machine.cancelStatus) return 'cancelled'
  if (machine.terminalStatuses.includes(status)) return 'over'
  return awaitsConfirmation(status, machine) ? 'awaiting' : 'booked'
}

/** One booking, for whoever has its token or owns it. The token alone is enough to find it. */
export async function lookUp(session: Session, input: unknown): Promise<Booking> {
  const { req } = session
  const options = optionsOf(req)
  const { slugs, statusMachine: machine } = options
  const { bookingCode, reservationId, token } = parse(lookUpSchema, input)
  const code = isPublic(session.actor) ? undefined : readBookingCode(bookingCode)
  if (reservationId === undefined && !token && !code)
    throw invalid('token', '"token" or "reservationId" is required.')

  const where: Where = code
    ? { bookingCode: { equals: code } }
    : { cancellationToken: { equals: token?.trim() } }
  const given =
    reservationId ??
    (await findRows(req, slugs.reservations, { limit: 1, select: {}, where }))[0]?.id
  const { actor, row } = await authorize(session, req, { field: 'reservationId', id: given, token })
  const reservation = await readAs(session, req, actor, row)

  const details = await loadDetails(req, [row])
  const [resource, service] = [details.resource(row.resource!), details.service(row.service!)]
  const status = row.status ?? machine.defaultStatus
  const isOpen = !machine.terminalStatuses.includes(status)
  const notice = isOpen && isPublic(actor) ? await noticeFor(req, row, actor) : undefined
  const mayCancel = !notice?.isPast || notice.mayWithdraw

  return {
    balance: await balanceOf(req, row),
    canCancel: isOpen && mayCancel && nextStatuses(machine, status).includes(machine.cancelStatus),
    canMove: isOpen && !notice?.isPast && !(isPublic(actor) && service.staffOnly),
    location: placeNameOf(resource) || undefined,
    reservation,
    resource: { id: row.resource!, name: resource.name, timezone: resource.zone.name },
    service: { id: row.service!, name: service.name, durationType: service.durationType },
    state: stateOf(status, machine),
  }
}
