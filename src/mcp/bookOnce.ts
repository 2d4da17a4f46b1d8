import type { PayloadRequest } from 'payload'

import type { BookInput } from '../booking/reservations/book.js'
import type { Session } from '../booking/Session.js'
import type { Id } from '../engine/types.js'
import type { ReservationFields, ReservationRow } from '../store/rows.js'

import { mayAccess } from '../access/mayAccess.js'
import { readId } from '../booking/input/readValues.js'
import { sameValue } from '../booking/placement/fingerprint.js'
import { loadCatalogFor } from '../booking/placement/loadCatalogFor.js'
import { readStart } from '../booking/placement/readEnd.js'
import { forbidden, isRefusal } from '../booking/Refusal.js'
import { book } from '../booking/reservations/book.js'
import { folded } from '../engine/people.js'
import { optionsOf } from '../options/optionsOf.js'
import { lock, lockKey } from '../store/locks/lock.js'
import { guestKeyOf } from '../store/people/Booker.js'
import { findLatest } from '../store/reading/findLatest.js'

/** The booker's own booking of this service at this time, if they have one that stands. */
async function findTwin(
  { actor, overrideAccess }: Session,
  req: PayloadRequest,
  input: BookInput,
): Promise<ReservationRow | undefined> {
  const { slugs, statusMachine } = optionsOf(req)
  const named = input.customer ? readId(req, 'customer', input.customer) : undefined
  const customer = actor.kind === 'customer' ? actor.id : named

  const fields = input as ReservationFields
  const catalog = await loadCatalogFor(req, fields)
  const service = catalog.services.get(readId(req, 'service', fields.service))!
  const resources = [...catalog.resources.values()].filter(({ id, services }) =>
    fields.resource ? sameValue(id, fields.resource) : services.includes(service.id),
  )
  const starts = resources.map(({ zone }) =>
    new Date(readStart(fields.startTime, 'startTime', service, zone)).toISOString(),
  )
  if (starts.length === 0) return undefined

  const rows = await findLatest<ReservationRow>(req, slugs.reservations, {
    endTime: { greater_than: starts.toSorted()[0] },
    or: [...new Set(starts)].map((equals) => ({ startTime: { equals } })),
    resource: { in: resources.map(({ id }) => id) },
    service: { equals: service.id },
    status: { not_in: statusMachine.terminalStatuses },
  })
  // A parent may book two children under one address.
  const isGuests = ({ customer: its, guest }: ReservationRow): boolean =>
    !its &&
    Boolean(input.guest) &&
    guestKeyOf(guest) === guestKeyOf(input.guest) &&
    folded(guest?.name ?? '') === folded(input.guest?.name?.trim() ?? '')
  for (const row of rows.filter(
    (each) => (customer && each.customer === customer) || isGuests(each),
  )) {
    // Anyone could name a guest's address, so it counts only for staff and the resource's owner.
    const isOwn = actor.kind === 'customer' && row.customer === actor.id
    if (isOwn || overrideAccess || (await mayAccess(req, 'read', slugs.reservations, row.id)))
      return row
  }
  return undefined
}

/** An assistant may repeat a call, or make it twice at once. It then gets the booking that is there. */
export async function bookOnce(
  session: Session,
  input: BookInput,
): Promise<{ id: Id; isNew: boolean }> {
  const { actor } = session
  if (actor.kind === 'customer' && input.customer && !sameValue(input.customer, actor.id)) {
    throw forbidden('customer', 'A customer books only for themselves.')
  }
  let twin = await findTwin(session, session.req, input)
  if (twin) return { id: twin.id, isNew: false }

  const key = lockKey('tool', String(input.service))
  const write: Session['write'] = (work, resources) =>
    session.write(async (req, scope) => {
      await lock(req, scope, [key])
      twin = await findTwin(session, req, input)
      return (twin as never) ?? work(req, scope)
    }, resources)
  try {
    return { id: (await book({ ...session, write }, input)).id, isNew: !twin }
  } catch (error) {
    // Its twin may be what has taken the time.
    const found = isRefusal(error) && (await findTwin(session, session.req, input))
    if (found) return { id: found.id, isNew: false }
    throw error
  }
}
