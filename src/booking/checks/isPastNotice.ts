import type { PayloadRequest } from 'payload'

import type { Actor } from '../../access/actorOf.js'
import type { BookingFields } from '../../store/rows.js'

import { Availability } from '../../engine/Availability.js'
import { span } from '../../engine/intervals.js'
import { partsOf, timeOf } from '../../engine/parts.js'
import { openingAmong } from '../../engine/rules/checkRules.js'
import { HOUR } from '../../engine/time/units.js'
import { optionsOf } from '../../options/optionsOf.js'
import { resourcesOf } from '../../store/bookings/findOnResource.js'
import { toDraft } from '../../store/bookings/toDraft.js'
import { loadCatalog } from '../../store/catalog/loadCatalog.js'
import { loadTimetable } from '../../store/timetable/loadTimetable.js'

/** A full day begins when it opens, whatever time of day its booker gave. */
async function beginningOf(req: PayloadRequest, booking: BookingFields): Promise<number> {
  const draft = toDraft(booking)
  const entries = [draft, ...draft.items]
  if (entries.every(({ buffers, dayZone }) => buffers && !dayZone)) {
    return Math.min(...entries.map(({ start = draft.start }) => start))
  }
  const catalog = await loadCatalog(req, {
    resources: resourcesOf(booking),
    services: entries.flatMap(({ service }) => service ?? []),
  })
  const parts = partsOf(draft, catalog)
  const known = parts.filter(
    ({ resource, service }) => catalog.resources.has(resource) && catalog.services.has(service),
  )
  const range = span(parts.map(timeOf))
  const availability = new Availability(await loadTimetable(req, catalog, range), range)
  const context = { availability, catalog, now: Date.now() }
  return Math.min(...parts.map((part) => openingAmong(known, part, context).start))
}

/** Whether it is too late for this actor to cancel the booking. With no notice period, server code never is. */
export async function isPastNotice(
  req: PayloadRequest,
  booking: BookingFields,
  actor: Actor,
): Promise<boolean> {
  const notice = optionsOf(req).cancellationNoticePeriod * HOUR
  if (actor.kind === 'staff' || (actor.kind === 'server' && notice === 0)) return false
  return (await beginningOf(req, booking)) - Date.now() < notice
}
