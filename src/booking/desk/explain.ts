import { z } from 'zod'

import type { Snapshot } from '../../engine/judge.js'
import type { RecordRef, Violation } from '../../engine/types.js'
import type { Session } from '../Session.js'
import type { Reason } from '../violations/toReasons.js'

import { judgeRequest } from '../../engine/judgeRequest.js'
import { footprintOf } from '../../engine/parts.js'
import { serviceOn } from '../../engine/serviceOn.js'
import { DAY } from '../../engine/time/units.js'
import { usualLength } from '../../engine/usualLength.js'
import { optionsOf } from '../../options/optionsOf.js'
import { bindingFor } from '../callers/bindingFor.js'
import { readableBooker } from '../callers/bookerFor.js'
import { requireResource } from '../callers/requireResource.js'
import { rangeOf } from '../checks/loadRuleContext.js'
import { loadSnapshot } from '../checks/loadSnapshot.js'
import { readId, readInstant } from '../input/readValues.js'
import { count, dateTime, id, optional, parse } from '../input/schemas.js'
import { loadCatalogFor } from '../placement/loadCatalogFor.js'
import { place } from '../placement/place.js'
import { requireStaffOrOwner } from '../Session.js'
import { toReasons } from '../violations/toReasons.js'

export const explainSchema = z.object({
  customer: optional(id),
  endTime: optional(dateTime),
  guestCount: optional(count),
  /** A reservation to leave out, as when it is being moved. */
  reservation: optional(id),
  resource: id,
  service: id,
  startTime: dateTime,
})

export type ExplainInput = z.input<typeof explainSchema>

export type Explanation = {
  bookable: boolean
  reasons: Reason[]
}

/** A full resource is put down to each booking on it, or to itself if it is too small anyway. */
function recordsOf(
  { code, part, record }: Violation,
  snapshot: Snapshot,
): (RecordRef | undefined)[] {
  if (code !== 'slot_taken') return [record]
  const resource = snapshot.catalog.resources.get(part.resource)!
  const bookings = snapshot.occupancy.bookingsOn(resource, footprintOf(part))
  return bookings.length > 0 ? bookings : [{ id: resource.id, kind: 'resource' }]
}

/** Every rule and record that would keep a customer from booking this time. */
export async function explain(session: Session, input: unknown): Promise<Explanation> {
  requireStaffOrOwner(session)
  const { req } = session
  const options = optionsOf(req)
  const { customer, reservation, ...fields } = parse(explainSchema, input)
  const { zone } = await requireResource(session, fields.resource)
  const booker = await readableBooker(session, customer)
  const catalog = await loadCatalogFor(req, fields)

  const service = catalog.services.get(readId(req, 'service', fields.service))!
  if (service.durationType === 'flexible' && fields.endTime === undefined) {
    const start = readInstant(fields.startTime, 'startTime', { wholeDays: false, zone })
    fields.endTime = new Date(start + usualLength(serviceOn(service, zone.dayOf(start))))
  }
  const { parts } = place(req, catalog, { fields, trusted: false })

  const snapshot = await loadSnapshot(req, {
    binding: bindingFor({ kind: 'guest' }, options),
    booker,
    catalog,
    own: {
      reservation: reservation === undefined ? undefined : readId(req, 'reservation', reservation),
    },
    range: { end: rangeOf(parts).end, start: rangeOf(parts).start - DAY },
  })

  const reasons = toReasons(req, judgeRequest(parts, snapshot), catalog, (each) =>
    recordsOf(each, snapshot),
  )
  return { bookable: reasons.length === 0, reasons }
}
