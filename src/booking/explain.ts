import { z } from 'zod'

import type { Snapshot } from '../engine/listSlots.js'
import type { Id, RecordRef, Violation } from '../engine/types.js'
import type { CollectionName } from '../options/types.js'
import type { Session } from './Session.js'

import { mayAccess } from '../access/mayAccess.js'
import { judge } from '../engine/listSlots.js'
import { footprintOf } from '../engine/parts.js'
import { optionsOf } from '../options/optionsOf.js'
import { bindingFor } from './bindingFor.js'
import { rangeOf } from './checks/loadRuleContext.js'
import { loadSnapshot } from './checks/loadSnapshot.js'
import { readId, readInstant } from './input/readValues.js'
import { count, dateTime, id, optional, parse } from './input/schemas.js'
import { loadCatalogFor } from './placement/loadCatalogFor.js'
import { place } from './placement/place.js'
import { notFound } from './Refusal.js'
import { requireResource } from './requireResource.js'
import { requireStaffOrOwner } from './Session.js'
import { usualLength } from './slots/toOptions.js'
import { describeViolation } from './violations/describeViolation.js'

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
  reasons: { code: string; collection?: string; id?: Id; message: string; setting?: string }[]
}

const COLLECTIONS: Record<RecordRef['kind'], CollectionName> = {
  block: 'blocks',
  group: 'groups',
  hold: 'holds',
  location: 'locations',
  policy: 'policies',
  reservation: 'reservations',
  resource: 'resources',
  schedule: 'schedules',
  service: 'services',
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
  const booker =
    customer === undefined ? undefined : { customer: readId(req, 'customer', customer) }
  if (
    booker &&
    !session.overrideAccess &&
    !(await mayAccess(req, 'read', options.slugs.customers, booker.customer))
  ) {
    throw notFound('customer', 'customer')
  }
  const catalog = await loadCatalogFor(req, fields)

  const service = catalog.services.get(readId(req, 'service', fields.service))!
  if (service.durationType === 'flexible' && fields.endTime === undefined) {
    const start = readInstant(fields.startTime, 'startTime', { wholeDays: false, zone })
    fields.endTime = new Date(start + usualLength(service))
  }
  const { parts } = place(req, catalog, { fields, trusted: false })

  const snapshot = await loadSnapshot(req, {
    binding: bindingFor({ kind: 'guest' }, options),
    booker,
    catalog,
    own: {
      reservation: reservation === undefined ? undefined : readId(req, 'reservation', reservation),
    },
    range: rangeOf(parts),
  })

  const reasons = new Map<string, Explanation['reasons'][number]>()
  for (const violation of judge(parts, snapshot)) {
    const { code, setting } = violation
    const { message } = describeViolation(req, violation, catalog)
    for (const record of recordsOf(violation, snapshot)) {
      const collection = record && options.slugs[COLLECTIONS[record.kind]]
      const key = [code, setting, collection, record?.id].join()
      if (!reasons.has(key))
        reasons.set(key, { code, collection, id: record?.id, message, setting })
    }
  }
  return { bookable: reasons.size === 0, reasons: [...reasons.values()] }
}
