import type { PayloadRequest } from 'payload'

import type { Actor } from '../../access/actorOf.js'
import type { ReservationRow } from '../../store/rows.js'
import type { Work } from '../../store/transactions/transact.js'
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
  const reader = withIntent(req, { actor, owned: isPublic(actor) ? id : undefined })
  const collection = optionsOf(req).slugs.reservations
  return toReservation(
    await req.payload.findByID({ collection, depth: 0, id, overrideAccess, req: reader }),
  )
}

/** `change` returns the fields to write, or undefined if the reservation is as wanted already. */
export function changeReservation(
  session: Session,
  { reopens, reservationId, token }: { reopens?: true; reservationId: unknown; token?: string },
  change: (row: ReservationRow) => Record<string, unknown> | undefined,
): Promise<Reservation> {
  const { overrideAccess } = session
  const externalBusy = new ExternalBusy()

  const work: Work<Reservation> = async (req) => {
    const { actor, row } = await authorize(session, req, {
      field: 'reservationId',
      id: reservationId,
      token,
    })
    const target = { collection: optionsOf(req).slugs.reservations, depth: 0, id: row.id }
    const data = change(row)

    // Staff go through the host's access rules. For the public, owning the booking is the rule.
    const isOwn = isPublic(actor)
    if (data) {
      const doc = await req.payload.update({
        ...target,
        data,
        overrideAccess: overrideAccess || isOwn,
        req: withIntent(req, { actor, externalBusy, reopens }),
      })
      if (data.status !== undefined && doc.status !== undefined && doc.status === row.status) {
        throw forbidden('status', 'You may not change the status of this reservation.')
      }
      if (overrideAccess || !isOwn) return toReservation(doc)
    }
    return readAs(session, req, actor, row)
  }
  return session.write(work, () => resourcesFor(session.req, {}, reservationId))
}
