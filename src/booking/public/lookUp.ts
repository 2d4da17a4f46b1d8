import type { Where } from 'payload'

import { z } from 'zod'

import type { ReservationRow } from '../../store/rows.js'
import type { Session } from '../Session.js'
import type { Booking } from './types.js'

import { isPublic } from '../../access/actorOf.js'
import { nextStatuses } from '../../engine/status.js'
import { optionsOf } from '../../options/optionsOf.js'
import { loadDetails } from '../../store/details/loadDetails.js'
import { findRows } from '../../store/reading/findRows.js'
import { addedValue } from '../../store/schema/addedFields.js'
import { noticeFor } from '../checks/noticeFor.js'
import { id, optional, parse, text } from '../input/schemas.js'
import { invalid } from '../Refusal.js'
import { authorize } from '../reservations/authorize.js'
import { readBookingCode } from '../reservations/bookingCode.js'
import { readAs } from '../reservations/changeReservation.js'
import { findSeries, startOf } from '../series/changeSeries.js'
import { toSummary } from './toSummary.js'

export const lookUpSchema = z.object({
  /** For staff alone. */
  bookingCode: optional(text),
  reservationId: optional(id),
  token: optional(text),
})

export type LookUpInput = z.input<typeof lookUpSchema>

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
  // A guest has one token for a whole series, and is shown its next date.
  const matches =
    reservationId === undefined
      ? await findRows<ReservationRow>(req, slugs.reservations, {
          select: { startTime: true, status: true },
          sort: ['startTime'],
          where,
        })
      : []
  const isToCome = (each: ReservationRow): boolean =>
    !machine.terminalStatuses.includes(each.status ?? '') && startOf(each) > Date.now()
  const given = reservationId ?? (matches.find(isToCome) ?? matches.at(-1))?.id
  const { actor, row } = await authorize(session, req, { field: 'reservationId', id: given, token })
  const reservation = await readAs(session, req, actor, row)

  const details = await loadDetails(req, [row])
  const status = row.status ?? machine.defaultStatus
  const isOpen = !machine.terminalStatuses.includes(status)
  const notice = isOpen && isPublic(actor) ? await noticeFor(req, row, actor) : undefined
  const mayCancel = !notice?.isPast || notice.mayWithdraw

  return {
    ...(await toSummary(req, row, reservation, details)),
    canCancel: isOpen && mayCancel && nextStatuses(machine, status).includes(machine.cancelStatus),
    canMove:
      isOpen && !notice?.isPast && !(isPublic(actor) && details.service(row.service!).staffOnly),
    series: addedValue(req, row, 'seriesId')
      ? (await findSeries(req, row, actor))
          .filter(isToCome)
          .map((each) => ({ id: each.id, start: each.startTime as string }))
      : undefined,
  }
}
