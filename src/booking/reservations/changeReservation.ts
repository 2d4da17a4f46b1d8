import type { PayloadRequest } from 'payload'

import type { Actor } from '../../access/actorOf.js'
import type { ReservationRow } from '../../store/rows.js'
import type { Work } from '../../store/transactions/transact.js'
import type { Intent } from '../Intent.js'
import type { Session } from '../Session.js'
import type { Reservation } from './Reservation.js'

import { isPublic } from '../../access/actorOf.js'
import { optionsOf } from '../../options/optionsOf.js'
import { ExternalBusy } from '../../store/timetable/ExternalBusy.js'
import { withIntent } from '../Intent.js'
import { resourcesFor } from '../placement/resourcesFor.js'
import { forbidden } from '../Refusal.js'
import { authorize } from './authorize.js'
import { toReservation } from './Reservation.js'

/** The booking as its caller may see it. A guest may read this one, and no other. */
export async function readAs(
  { overrideAccess }: Session,
  req: PayloadRequest,
  actor: Actor,
  { id }: ReservationRow,
): Promise<Reservation> {
  const reader = withIntent(req, { actor, owned: isPublic(actor) ? [id] : undefined })
  const collection = optionsOf(req).slugs.reservations
  return toReservation(
    await req.payload.findByID({ collection, depth: 0, id, overrideAccess, req: reader }),
  )
}

/** Staff go through the host's access rules. For the public, owning the booking is the rule. */
export async function updateAs(
  session: Session,
  req: PayloadRequest,
  row: ReservationRow,
  data: Record<string, unknown>,
  intent: Intent,
): Promise<Reservation> {
  const [{ overrideAccess }, isOwn] = [session, isPublic(intent.actor)]
  const doc = await req.payload.update({
    collection: optionsOf(req).slugs.reservations,
    data,
    depth: 0,
    id: row.id,
    overrideAccess: overrideAccess || isOwn,
    req: withIntent(req, intent),
  })
  if (data.status !== undefined && doc.status !== undefined && doc.status === row.status) {
    throw forbidden('status', 'You may not change the status of this reservation.')
  }
  return overrideAccess || !isOwn ? toReservation(doc) : readAs(session, req, intent.actor, row)
}

/** `change` returns the fields to write, or undefined if the reservation is as wanted already. */
export function changeReservation(
  session: Session,
  { reopens, reservationId, token }: { reopens?: true; reservationId: unknown; token?: string },
  change: (row: ReservationRow) => Record<string, unknown> | undefined,
): Promise<Reservation> {
  const externalBusy = new ExternalBusy()
  const work: Work<Reservation> = async (req) => {
    const { actor, row } = await authorize(session, req, {
      field: 'reservationId',
      id: reservationId,
      token,
    })
    const data = change(row)
    return data
      ? updateAs(session, req, row, data, { actor, externalBusy, reopens })
      : readAs(session, req, actor, row)
  }
  return session.write(work, () => resourcesFor(session.req, {}, reservationId))
}
