import type { Booking, Catalog, Part } from '../../engine/types.js'
import type { ReservationRow } from '../../store/rows.js'
import type { Desk } from './loadDesk.js'
import type { DeskBooking, DeskPart } from './types.js'

import { classKeyOf, distinctParts, isSeat, timeOf } from '../../engine/parts.js'
import { seatsOf } from '../../engine/seatsOf.js'
import { nightsOf } from '../../engine/stays.js'
import { optionsOf } from '../../options/optionsOf.js'
import { mapPaced } from '../../pacing/pace.js'
import { nameOf } from '../../store/details/nameOf.js'
import { fieldsNamed } from '../../store/reading/findSettings.js'
import { addedFields } from '../../store/schema/addedFields.js'
import { findByIds } from './findByIds.js'

function shareOf(part: Part, parts: Part[], catalog: Catalog): DeskPart['share'] {
  const [main] = parts as [Part]
  const goesWithMain =
    part.service === main.service && part.start === main.start && !part.dayZone && !part.nightZone
  const lead = part.classLead
    ? parts.find((each) => isSeat(each) && classKeyOf(each) === classKeyOf(part))
    : goesWithMain && !main.classLead && catalog.resources.get(main.resource)?.perGuest && main
  if (!lead) return undefined
  const { guests, resource, service } = lead
  const capacity = seatsOf(lead, catalog)
  return {
    capacity,
    guests,
    isClass: Boolean(part.classLead),
    key: `${service} ${resource} ${timeOf(lead).start}`,
    lead: resource,
    service,
  }
}

function toPart(part: Part, parts: Part[], catalog: Catalog): DeskPart {
  const { buffers, dayZone, end, nightZone, resource, start } = part
  return {
    buffers: buffers.after || buffers.before ? buffers : undefined,
    days: nightZone ? nightsOf(part, nightZone) : dayZone?.daysOf({ end, start }),
    end,
    isStay: nightZone && true,
    resource,
    share: shareOf(part, parts, catalog),
    start,
  }
}

/** Adds names and statuses, by start, and drops the bookings that the user may not read. */
export async function describeBookings(desk: Desk, bookings: Booking[]): Promise<DeskBooking[]> {
  const { slugs } = optionsOf(desk.req)
  const wanted = bookings.filter(
    ({ parts }) => !desk.service || parts.some(({ service }) => service === desk.service?.id),
  )
  const select = {
    customer: true,
    guest: { name: true },
    status: true,
    ...fieldsNamed(...addedFields(desk.req, 'reservations', 'seriesId')),
  } as const
  const docs = await findByIds<ReservationRow>(
    desk.req,
    slugs.reservations,
    wanted.map(({ id }) => id),
    select,
  )
  const customers = await findByIds(
    desk.req,
    slugs.customers,
    [...docs.values()].flatMap(({ customer }) => customer ?? []),
    fieldsNamed('email', 'firstName', 'lastName', 'name'),
  )

  const described = await mapPaced(wanted, ({ id, parts }): DeskBooking[] => {
    const [doc, main] = [docs.get(id), parts[0]!]
    if (!doc) return []
    const person = (doc.customer && customers.get(doc.customer)) || doc.guest || {}
    return [
      {
        booker: nameOf(person) || String((person as { email?: string }).email ?? ''),
        flexible: desk.catalog.services.get(main.service)?.durationType === 'flexible' || undefined,
        guests: main.guests,
        id,
        isInSeries: doc.seriesId ? true : undefined,
        parts: distinctParts(parts).map((part) =>
          toPart(part, parts, desk.whole),
        ) as DeskBooking['parts'],
        service: main.service,
        status: doc.status ?? '',
      },
    ]
  })
  return described.flat().sort((a, b) => a.parts[0].start - b.parts[0].start)
}
