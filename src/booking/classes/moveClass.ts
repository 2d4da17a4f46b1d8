import type { PayloadRequest } from 'payload'

import { z } from 'zod'

import type { Part } from '../../engine/types.js'
import type { EntryFields, HoldRow, ReservationRow } from '../../store/rows.js'
import type { Scope } from '../../store/transactions/Scope.js'
import type { Reservation } from '../reservations/Reservation.js'
import type { Session } from '../Session.js'
import type { ClassChanged } from './cancelClass.js'
import type { NamedClass } from './changeClass.js'

import { keptEnd } from '../../engine/moves.js'
import { classKeyOf, distinctParts, isSeat, partsOf } from '../../engine/parts.js'
import { seatsOf } from '../../engine/seatsOf.js'
import { optionsOf } from '../../options/optionsOf.js'
import { toDraft } from '../../store/bookings/toDraft.js'
import { lock } from '../../store/locks/lock.js'
import { findLatest } from '../../store/reading/findLatest.js'
import { ExternalBusy } from '../../store/timetable/ExternalBusy.js'
import { say } from '../../translations/translate.js'
import { spendHold } from '../holds/conversion.js'
import { dateTime, expected, flag, id, optional, parse } from '../input/schemas.js'
import { withIntent } from '../Intent.js'
import { conflict, invalid, notFound } from '../Refusal.js'
import { toReservation } from '../reservations/Reservation.js'
import { requireStaff } from '../Session.js'
import { classSchema, findSeats, loadClass, locksOf, withEntriesChanged } from './changeClass.js'

export const moveClassSchema = classSchema.extend({
  overrideRules: optional(flag),
  to: z.object(
    { resource: optional(id), startTime: optional(dateTime) },
    { error: expected('an object') },
  ),
})

export type MoveClassInput = z.input<typeof moveClassSchema>

const guestsIn = (rows: ReservationRow[], { catalog, seat }: NamedClass): number =>
  rows
    .flatMap((row) => distinctParts(partsOf(toDraft(row), catalog)))
    .filter((part) => isSeat(part) && classKeyOf(part) === classKeyOf(seat))
    .reduce((sum, { guests }) => sum + guests, 0)

/** Moves all the seats or none. Where the same class is there already, they join it. */
export async function moveClass(session: Session, input: unknown): Promise<ClassChanged> {
  requireStaff(session)
  const { overrideRules, to: given, ...fields } = parse(moveClassSchema, input)
  if ((given.resource ?? given.startTime) === undefined)
    throw invalid('to', '"to" needs a "startTime" or a "resource".')
  const from = await loadClass(session, fields)
  const to = await loadClass(session, {
    resource: given.resource ?? fields.resource,
    service: fields.service,
    startTime: given.startTime ?? new Date(from.seat.start),
  })
  if (
    to.seat.resource !== from.seat.resource &&
    !to.catalog.resources.get(to.seat.resource)!.services.includes(to.seat.service)
  )
    throw invalid('to.resource', say(session.req, 'errorNotOffered'), 'service_not_offered')
  const { extensions, hasHolds, slugs } = optionsOf(session.req)
  const externalBusy = new ExternalBusy()
  const moved = (entry: EntryFields, part: Part): EntryFields => ({
    ...entry,
    endTime: new Date(keptEnd(part, to.seat.start)).toISOString(),
    resource: isSeat(part) ? to.seat.resource : part.resource,
    startTime: new Date(to.seat.start).toISOString(),
  })

  return session.write(async (req, scope) => {
    await lock(req, scope, locksOf(from, to))
    const rows = await findSeats(req, from)
    if (rows.length === 0) throw notFound('startTime', 'class')
    if (classKeyOf(from.seat) === classKeyOf(to.seat)) return { reservations: [] }
    const seats = seatsOf(to.seat, to.catalog)
    if (guestsIn(rows, from) > seats)
      throw conflict('to', say(req, 'errorClassTooLarge', { seats }), 'class_too_large')
    for (const { beforeClassChange } of extensions)
      await beforeClassChange?.(req, { from: from.seat, to: to.seat })
    if (hasHolds) await dropHolds(req, scope, from.seat)

    const reservations: Reservation[] = []
    for (const [index, row] of rows.entries()) {
      const following = rows.slice(index + 1).map((each) => each.id)
      const doc = await req.payload.update({
        collection: slugs.reservations,
        data: { ...withEntriesChanged(row, from, moved), overrideRules },
        depth: 0,
        id: row.id,
        overrideAccess: session.overrideAccess,
        req: withIntent(req, { actor: session.actor, externalBusy, following }),
      })
      reservations.push(toReservation(doc))
    }
    return { reservations }
  })
}

/** A hold would keep the class's old time, and be in the way of a move by less than its length. */
async function dropHolds(
  req: PayloadRequest,
  scope: Scope,
  { resource, service, start }: Part,
): Promise<void> {
  const where = {
    resource: { equals: resource },
    service: { equals: service },
    startTime: { equals: new Date(start).toISOString() },
  }
  for (const row of await findLatest<HoldRow>(req, optionsOf(req).slugs.holds, where))
    await spendHold(req, scope, row)
}
