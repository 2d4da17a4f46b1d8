import type { PayloadRequest } from 'payload'

import type { Actor } from '../../access/actorOf.js'
import type { Catalog, Part } from '../../engine/types.js'
import type { ReservationFields } from '../../store/rows.js'

import { Availability } from '../../engine/Availability.js'
import { confirmationOf } from '../../engine/confirmationOf.js'
import { span } from '../../engine/intervals.js'
import { partsOf, timeOf } from '../../engine/parts.js'
import { openingAmong } from '../../engine/rules/checkRules.js'
import { awaitsConfirmation } from '../../engine/status.js'
import { HOUR } from '../../engine/time/units.js'
import { optionsOf } from '../../options/optionsOf.js'
import { resourcesOf } from '../../store/bookings/findOnResource.js'
import { toDraft } from '../../store/bookings/toDraft.js'
import { loadCatalog } from '../../store/catalog/loadCatalog.js'
import { loadTimetable } from '../../store/timetable/loadTimetable.js'

/** A full day begins when it opens, whatever time of day its booker gave. */
async function beginningOf(req: PayloadRequest, parts: Part[], catalog: Catalog): Promise<number> {
  if (!parts.some(({ dayZone }) => dayZone)) return span(parts).start
  const known = parts.filter(
    ({ resource, service }) => catalog.resources.has(resource) && catalog.services.has(service),
  )
  const range = span(parts.map(timeOf))
  const availability = new Availability(await loadTimetable(req, catalog, range), range)
  const context = { availability, catalog, now: Date.now() }
  return Math.min(...parts.map((part) => openingAmong(known, part, context).start))
}

export type Notice = { isPast: boolean; length: number; mayWithdraw: boolean }

/** The longest notice of the booking's services, and whether this actor is too late for it. */
export async function noticeFor(
  req: PayloadRequest,
  booking: ReservationFields,
  actor: Actor,
): Promise<Notice> {
  if (actor.kind === 'staff') return { isPast: false, length: 0, mayWithdraw: true }
  const { cancellationNoticePeriod, statusMachine } = optionsOf(req)
  const draft = toDraft(booking)
  const entries = [draft, ...draft.items]
  const catalog = await loadCatalog(req, {
    resources: entries.every(({ buffers, dayZone }) => buffers && !dayZone)
      ? []
      : resourcesOf(booking),
    services: entries.flatMap(({ service }) => service ?? []),
  })
  const parts = partsOf(draft, catalog)
  const length = Math.max(
    ...parts.map(
      ({ service }) => catalog.services.get(service)?.notice ?? cancellationNoticePeriod * HOUR,
    ),
  )
  // With no notice period, server code is never too late.
  const isBound = actor.kind !== 'server' || length > 0
  return {
    isPast: isBound && (await beginningOf(req, parts, catalog)) - Date.now() < length,
    length,
    mayWithdraw:
      confirmationOf(parts, catalog) === 'approval' &&
      [booking.status, booking.statusBefore ?? booking.status].every((status) =>
        awaitsConfirmation(status, statusMachine),
      ),
  }
}
