import type { PayloadRequest } from 'payload'
import type { z } from 'zod'

import type { BlockRow } from '../../store/rows.js'
import type { Scope } from '../../store/transactions/Scope.js'
import type { Reservation } from '../reservations/Reservation.js'
import type { Session } from '../Session.js'
import type { NamedClass } from './changeClass.js'

import { timeOf } from '../../engine/parts.js'
import { optionsOf } from '../../options/optionsOf.js'
import { lock } from '../../store/locks/lock.js'
import { hasDrafts } from '../../store/reading/inForce.js'
import { asTenant } from '../../store/schema/tenants.js'
import { detach } from '../../store/transactions/scopeOf.js'
import { deleteRows } from '../../store/writing/writeRows.js'
import { say } from '../../translations/translate.js'
import { findCancelled } from '../checks/capacityGuard.js'
import { optional, parse, text } from '../input/schemas.js'
import { withIntent } from '../Intent.js'
import { toReservation } from '../reservations/Reservation.js'
import { requireStaff } from '../Session.js'
import { classSchema, findSeats, loadClass, locksOf, withEntriesChanged } from './changeClass.js'

export const cancelClassSchema = classSchema.extend({
  reason: optional(text.max(2000, 'is too long')),
})

export type CancelClassInput = z.input<typeof cancelClassSchema>

/** The bookings that were changed. */
export type ClassChanged = { reservations: Reservation[] }

/** A block that binds this class alone. Deleting it opens the class again. */
async function close(
  req: PayloadRequest,
  scope: Scope,
  { catalog, seat }: NamedClass,
  reason?: string,
): Promise<void> {
  if ((await findCancelled(req, [seat])).length > 0) return
  const collection = optionsOf(req).slugs.blocks
  const { end, start } = timeOf(seat)
  const data = {
    ...asTenant(req, collection, catalog.resources.get(seat.resource)!.tenants),
    ...(hasDrafts(req, collection) && { _status: 'published' }),
    closesClassOf: String(seat.service),
    endTime: new Date(end).toISOString(),
    reason: [say(req, 'classCancelled'), reason].filter(Boolean).join(': '),
    reasonType: 'CLASS',
    resource: seat.resource,
    startTime: new Date(start).toISOString(),
  }
  const row = (await req.payload.db.create({ collection, data, req })) as BlockRow
  scope.noteWrite(collection, row)
  await scope.onRollback(() => deleteRows(detach(req), collection, { id: { equals: row.id } }))
}

/** Cancels every seat, and closes the class to new ones. A booking with other times keeps those. */
export async function cancelClass(session: Session, input: unknown): Promise<ClassChanged> {
  requireStaff(session)
  const { reason, ...fields } = parse(cancelClassSchema, input)
  const its = await loadClass(session, fields)
  const { extensions, slugs, statusMachine } = optionsOf(session.req)

  return session.write(async (req, scope) => {
    await lock(req, scope, locksOf(its))
    await close(req, scope, its, reason)
    for (const { beforeClassChange } of extensions)
      await beforeClassChange?.(req, { from: its.seat })
    const reservations: Reservation[] = []
    for (const row of await findSeats(req, its)) {
      const doc = await req.payload.update({
        collection: slugs.reservations,
        data: withEntriesChanged(row, its, () => undefined) ?? {
          cancellationReason: reason,
          status: statusMachine.cancelStatus,
        },
        depth: 0,
        id: row.id,
        overrideAccess: session.overrideAccess,
        req: withIntent(req, { actor: session.actor, following: [] }),
      })
      reservations.push(toReservation(doc))
    }
    return { reservations }
  })
}
