import type { PayloadRequest } from 'payload'

import { z } from 'zod'

import type { Catalog, Part } from '../../engine/types.js'
import type { BookingFields, EntryFields, ReservationRow } from '../../store/rows.js'
import type { Session } from '../Session.js'

import { classKeyOf, isSeat, partsOf, timeOf } from '../../engine/parts.js'
import { optionsOf } from '../../options/optionsOf.js'
import { loadBookings } from '../../store/bookings/loadOccupancy.js'
import { toDraft } from '../../store/bookings/toDraft.js'
import { lockKey } from '../../store/locks/lock.js'
import { findLatest } from '../../store/reading/findLatest.js'
import { compareIds } from '../../store/schema/ids.js'
import { requireResource } from '../callers/requireResource.js'
import { readId } from '../input/readValues.js'
import { dateTime, id } from '../input/schemas.js'
import { loadCatalogFor } from '../placement/loadCatalogFor.js'
import { readStart } from '../placement/readEnd.js'
import { invalid } from '../Refusal.js'
import { requireStaff } from '../Session.js'

export const classSchema = z.object({ resource: id, service: id, startTime: dateTime })

/** One class, by a seat in it, with all that it takes. */
export type NamedClass = { catalog: Catalog; seat: Part }

export async function loadClass(
  session: Session,
  fields: z.output<typeof classSchema>,
): Promise<NamedClass> {
  requireStaff(session)
  const { req } = session
  const { zone } = await requireResource(session, fields.resource)
  const catalog = await loadCatalogFor(req, fields)
  const service = catalog.services.get(readId(req, 'service', fields.service))!
  if (!service.classSize)
    throw invalid('service', 'This service is no class, since it has no classSize.', 'not_a_class')
  const start = readStart(fields.startTime, 'startTime', service, zone)
  const [seat] = partsOf(
    { items: [], resource: readId(req, 'resource', fields.resource), service: service.id, start },
    catalog,
  )
  return { catalog, seat }
}

/** The bookings with a seat in the class that are still open. To be asked under its locks. */
export async function findSeats(
  req: PayloadRequest,
  { catalog, seat }: NamedClass,
): Promise<ReservationRow[]> {
  const { slugs, statusMachine } = optionsOf(req)
  const statuses = statusMachine.statuses.filter(
    (each) => !statusMachine.terminalStatuses.includes(each),
  )
  const ids = (await loadBookings(req, catalog, timeOf(seat), { statuses }))
    .filter(
      ({ kind, parts }) =>
        kind === 'reservation' && parts.some((part) => classKeyOf(part) === classKeyOf(seat)),
    )
    .map((booking) => booking.id)
  if (ids.length === 0) return []
  const rows = await findLatest<ReservationRow>(req, slugs.reservations, { id: { in: ids } })
  return rows.sort((a, b) => compareIds(a.id, b.id))
}

export const locksOf = (...classes: NamedClass[]): string[] =>
  classes.flatMap(({ catalog }) =>
    [...catalog.resources.keys()].map((each) => lockKey('resource', each)),
  )

/**
 * The fields that give a booking's entries at the class's time to `change`, and leave its others
 * where they are. Undefined if `change` drops them and nothing is left.
 */
export function withEntriesChanged(
  row: ReservationRow,
  { catalog, seat }: NamedClass,
  change: (entry: EntryFields, part: Part) => EntryFields | undefined,
): BookingFields | undefined {
  const parts = partsOf(toDraft(row), catalog)
  const [main, ...items] = parts.flatMap((part) => {
    if (part.required) return []
    // The host's own fields of an item go with it. Without its id, it does not follow the booking's start.
    const { id: _, ...kept } = part.item === undefined ? {} : row.items![part.item]!
    const [startTime, endTime] = [part.start, part.end].map((instant) =>
      new Date(instant).toISOString(),
    )
    const entry = {
      ...kept,
      endTime,
      guestCount: part.guests,
      resource: part.resource,
      service: part.service,
      startTime,
    }
    const isOther = isSeat(part) && classKeyOf(part) !== classKeyOf(seat)
    const goesWithIt =
      part.service === seat.service && timeOf(part).start === timeOf(seat).start && !isOther
    return (goesWithIt ? change(entry, part) : entry) ?? []
  })
  if (!main) return undefined
  const { endTime, guestCount, resource, service, startTime } = main
  return { endTime, guestCount, items, resource, service, startTime }
}
