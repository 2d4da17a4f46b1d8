import type { BookingFields, HoldRow, ReservationFields } from '../../../store/rows.js'
import type { Call } from '../Call.js'

import { isPublic } from '../../../access/actorOf.js'
import { readGuestCount, readId } from '../../../booking/input/readValues.js'
import { placeFingerprint, sameInstant, sameValue } from '../../../booking/placement/fingerprint.js'
import {
  hideStaffOnly,
  loadCatalogToJudge,
  withFormerRoom,
} from '../../../booking/placement/loadCatalogFor.js'
import { place } from '../../../booking/placement/place.js'
import { toFields } from '../../../booking/placement/toFields.js'
import { STAMPS } from '../../fields/placementFields.js'
import { beforeChange } from '../Call.js'

/** The stored values, however the caller wrote them, with the host's own item fields as sent. */
function unmoved(data: BookingFields, previous: BookingFields): BookingFields {
  const placeOf = (entry: BookingFields): BookingFields =>
    Object.fromEntries(
      (['resource', 'service', 'startTime', 'endTime', ...STAMPS] as const).map((name) => [
        name,
        entry[name],
      ]),
    )
  const items = previous.items?.map((item, index) => ({
    ...data.items?.[index],
    ...placeOf(item),
    guestCount: item.guestCount,
    id: item.id,
    requiredByService: item.requiredByService,
  }))
  return {
    ...placeOf(previous),
    guestCount: readGuestCount(data.guestCount, 'guestCount') ?? 1,
    items,
  }
}

/** A live hold on this service and resource. */
function agreedBy({ intent }: Call, data: ReservationFields): HoldRow | undefined {
  const hold = intent?.hold?.row
  if (!hold || Date.parse(hold.expiresAt) <= Date.now()) return undefined
  const isSame = sameValue(hold.service, data.service) && sameValue(hold.resource, data.resource)
  return isSame ? hold : undefined
}

/** Fixes the end, the items' times, the required resources and the buffers of a new or moved booking. */
export const calculateEndTime = beforeChange(async ({ call, change, data, previous, req }) => {
  const isWhereItWas = (fields: BookingFields): boolean =>
    previous !== undefined && placeFingerprint(fields) === placeFingerprint(previous)
  if (previous && isWhereItWas(data)) return { ...data, ...unmoved(data, previous) }

  readId(req, 'service', data.service)
  readId(req, 'resource', data.resource)
  const catalog = await withFormerRoom(
    req,
    await loadCatalogToJudge(req, data, call.intent?.known?.catalog),
    previous,
  )
  change.catalog = catalog
  const held = agreedBy(call, data)
  const before = previous ?? held
  if (!before) hideStaffOnly(req, call.actor, data, catalog)
  const placement = place(req, catalog, {
    fields: data,
    keepLength:
      previous && call.sent.endTime === undefined && sameInstant(data.endTime, previous.endTime),
    previous: before,
    trusted: !isPublic(call.actor),
  })
  const fields = toFields(placement)
  if (previous && isWhereItWas(fields)) return { ...data, ...unmoved(fields, previous) }

  const { parts } = placement
  const stays =
    before &&
    (['service', 'resource'] as const).every((name) => sameValue(before[name], fields[name])) &&
    sameInstant(before.startTime, fields.startTime)
  change.placed = parts
  if (stays) change.agreed = held
  return {
    ...data,
    ...fields,
    policyVersion:
      (stays && before.policyVersion) ||
      catalog.services.get(parts[0].service)?.policy?.version ||
      null,
  }
})
