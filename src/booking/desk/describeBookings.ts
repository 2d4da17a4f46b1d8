import type { Booking, Id, Part } from '../../engine/types.js'
import type { ReservationRow } from '../../store/rows.js'
import type { Desk } from './loadDesk.js'
import type { DeskBooking, DeskPart } from './types.js'

import { distinctParts } from '../../engine/parts.js'
import { optionsOf } from '../../options/optionsOf.js'
import { batchesOf } from '../../store/batchesOf.js'
import { fieldsNamed } from '../../store/findSettings.js'
import { findVisible } from '../../store/findVisible.js'
import { nameOf } from '../../store/nameOf.js'

/** Within what a statement can hold. */
const BATCH = 2000

async function findAll<Doc>(
  { req }: Desk,
  name: 'customers' | 'reservations',
  ids: Id[],
  select: Parameters<typeof findVisible>[2]['select'],
): Promise<Map<Id, Doc>> {
  const docs = new Map<Id, Doc>()
  for (const batch of batchesOf(ids, BATCH)) {
    const where = { id: { in: batch } }
    for (const doc of await findVisible<Doc>(req, optionsOf(req).slugs[name], { select, where }))
      docs.set(doc.id, doc)
  }
  return docs
}

const toPart = ({ buffers, dayZone, end, resource, start }: Part): DeskPart => ({
  buffers: buffers.after || buffers.before ? buffers : undefined,
  days: dayZone?.daysOf({ end, start }),
  end,
  resource,
  start,
})

/** Adds names and statuses, by start, and drops the bookings that the user may not read. */
export async function describeBookings(desk: Desk, bookings: Booking[]): Promise<DeskBooking[]> {
  const wanted = bookings.filter(
    ({ parts }) => !desk.service || parts.some(({ service }) => service === desk.service?.id),
  )
  const select = { customer: true, guest: { name: true }, status: true } as const
  const docs = await findAll<ReservationRow>(
    desk,
    'reservations',
    wanted.map(({ id }) => id),
    select,
  )
  const customers = await findAll<Record<string, unknown>>(
    desk,
    'customers',
    [...new Set([...docs.values()].flatMap(({ customer }) => customer ?? []))],
    fieldsNamed('email', 'firstName', 'lastName', 'name'),
  )

  return wanted
    .flatMap(({ id, parts }): DeskBooking[] => {
      const [doc, main] = [docs.get(id), parts[0]!]
      if (!doc) return []
      const person = (doc.customer && customers.get(doc.customer)) || doc.guest || {}
      return [
        {
          booker: nameOf(person) || String((person as { email?: string }).email ?? ''),
          flexible:
            desk.catalog.services.get(main.service)?.durationType === 'flexible' || undefined,
          guests: main.guests,
          id,
          parts: distinctParts(parts).map(toPart) as DeskBooking['parts'],
          service: main.service,
          status: doc.status ?? '',
        },
      ]
    })
    .sort((a, b) => a.parts[0].start - b.parts[0].start)
}
