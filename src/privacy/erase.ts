import type { PayloadRequest, Where } from 'payload'

import type { Actor } from '../access/actorOf.js'
import type { Session } from '../booking/Session.js'
import type { Id } from '../engine/types.js'
import type { CustomerRow } from '../store/people/findCustomerRows.js'
import type { ReservationRow } from '../store/rows.js'

import { mayAccess } from '../access/mayAccess.js'
import { conflict, forbidden } from '../booking/Refusal.js'
import { signedBy } from '../events/changes/nextHistory.js'
import { forgetDelivery, withoutBooker } from '../events/forget.js'
import { optionsOf } from '../options/optionsOf.js'
import { resourcesOf } from '../store/bookings/findOnResource.js'
import { lock, lockKey } from '../store/locks/lock.js'
import { searchFieldsOf } from '../store/people/searchKeys.js'
import { batchesOf } from '../store/reading/batchesOf.js'
import { findLatest } from '../store/reading/findLatest.js'
import { addedFields } from '../store/schema/addedFields.js'
import { deleteRows, updateRow } from '../store/writing/writeRows.js'
import { say } from '../translations/translate.js'
import { findPerson } from './findPerson.js'
import { findTraces } from './findTraces.js'

/** How many of each were cleared. */
export type Erased = { customers: number; reservations: number }

const BATCH = 500

/** All that a booker or staff may have written of the person. The host's own fields are the host's. */
function nameless(req: PayloadRequest, actor: Actor): object {
  const names = [
    ...[
      'answers',
      'cancellationReason',
      'cancellationToken',
      'customer',
      'guestKey',
      'metadata',
      'notes',
      'phoneKey',
      'phoneTail',
      'timezone',
    ],
    ...addedFields(req, 'reservations', 'bookerLocale', 'staffNotes'),
  ]
  return {
    ...Object.fromEntries(names.map((name) => [name, null])),
    ...Object.fromEntries(
      addedFields(req, 'reservations', 'erasedAt').map((name) => [name, new Date().toISOString()]),
    ),
    ...searchFieldsOf(null),
    guest: { email: null, name: null, phone: null },
    reserveHistory: [{ ...signedBy(req, actor), changes: [], kind: 'erased' }],
  }
}

function refuseWhileToCome(req: PayloadRequest, rows: ReservationRow[]): void {
  const { terminalStatuses } = optionsOf(req).statusMachine
  const isToCome = (row: ReservationRow): boolean =>
    !row.deletedAt &&
    !terminalStatuses.includes(row.status ?? '') &&
    [row, ...(row.items ?? [])].some(
      ({ endTime, startTime }) => new Date(endTime ?? startTime ?? 0).getTime() > Date.now(),
    )
  if (rows.some(isToCome))
    throw conflict('customer', say(req, 'errorStillToCome'), 'booking_to_come')
}

/** The host's own users are the host's to delete. They lose what the plugin has added. */
async function eraseAccount(
  { overrideAccess }: Session,
  req: PayloadRequest,
  { id }: CustomerRow,
): Promise<void> {
  const { slugs, userCollection } = optionsOf(req)
  const target = { collection: slugs.customers, depth: 0, id, overrideAccess, req, trash: true }
  await (userCollection
    ? req.payload.update({ ...target, data: { notes: null, phone: null } })
    : req.payload.delete(target))
}

/** Removes a person from every row that the plugin keeps. Their bookings stay, nameless, for the figures. */
export async function erase(session: Session, input: unknown): Promise<Erased> {
  const person = await findPerson(session, input)
  const { accounts, reservations } = person
  refuseWhileToCome(session.req, reservations)
  const { extensions, slugs } = optionsOf(session.req)
  for (const { id } of session.overrideAccess ? [] : reservations) {
    if (await mayAccess(session.req, 'update', slugs.reservations, id, { trash: true })) continue
    throw forbidden('user', "You may not change all of this person's bookings.")
  }
  const { deliveries, events, holds, others, replays, versions } = await findTraces(session, person)
  const idsOf = (rows: { id: Id }[]): Where[] =>
    batchesOf(
      rows.map(({ id }) => id),
      BATCH,
    ).map((ids) => ({ id: { in: ids } }))

  // The copies go first, so that an erasure that is cut short finds the person again.
  return session.write(async (req, scope) => {
    for (const { event, id } of events)
      await updateRow(req, slugs.events, id, { event: withoutBooker(event) })
    for (const delivery of deliveries) await forgetDelivery(req, delivery)
    for (const where of idsOf(holds)) await deleteRows(req, slugs.holds, where)
    for (const [name, rows] of others) {
      for (const where of idsOf(rows)) await deleteRows(req, slugs[name], where)
    }
    for (const where of idsOf(replays)) await deleteRows(req, slugs.replays, where)
    for (const where of idsOf(versions))
      await req.payload.db.deleteVersions({ collection: slugs.reservations, req, where })

    await lock(
      req,
      scope,
      reservations.flatMap(resourcesOf).map((resource) => lockKey('resource', resource)),
    )
    for (const where of idsOf(reservations)) {
      const rows = await findLatest<ReservationRow>(req, slugs.reservations, where, { trash: true })
      refuseWhileToCome(req, rows)
      for (const row of rows)
        await updateRow(req, slugs.reservations, row.id, {
          ...row,
          ...nameless(req, session.actor),
        })
    }
    for (const account of accounts) await eraseAccount(session, req, account)
    for (const { afterRelease } of extensions) await afterRelease?.(req)
    return { customers: accounts.length, reservations: reservations.length }
  })
}
