import type { ItemFields } from '../../../store/rows.js'

import { isPublic } from '../../../access/actorOf.js'
import { newBookingCode } from '../../../booking/reservations/bookingCode.js'
import { addedFields } from '../../../store/schema/addedFields.js'
import { STAMPS } from '../../fields/placementFields.js'
import { beforeChange } from '../Call.js'

const PLUGINS_OWN = [
  ...STAMPS,
  'acceptedViolations',
  'erasedAt',
  'guestKey',
  'holdKey',
  'overriddenAt',
  'overriddenBy',
  'phoneKey',
  'phoneTail',
  'policyVersion',
  'statusBefore',
]
const NOT_FOR_THE_PUBLIC = ['_id', 'cancellationToken', 'createdAt', 'id', 'overrideRules']

function restore(data: object, previous: object | undefined, names: readonly string[]): void {
  for (const name of names) {
    const stored: unknown = previous && Reflect.get(previous, name)
    if (stored === undefined) Reflect.deleteProperty(data, name)
    else Reflect.set(data, name, stored)
  }
}

/** Field access does the same for REST and GraphQL. This covers calls that skip access control. */
export const protectFields = beforeChange(({ call, data, previous, req }) => {
  restore(data, previous, PLUGINS_OWN)
  restore(data, previous, addedFields(req, 'reservations', 'seriesId'))
  if (call.intent?.series) data.seriesId = call.intent.series.id
  // One from before there were codes gets its own with its next change.
  for (const name of addedFields(req, 'reservations', 'bookingCode')) {
    Reflect.set(data, name, previous?.bookingCode || newBookingCode())
  }
  // An old version has the token of that time, which may have been taken from its holder since.
  if (req.context.isRestoringVersion) restore(data, previous, ['cancellationToken'])
  if (isPublic(call.actor)) {
    restore(data, previous, addedFields(req, 'reservations', 'quote', 'staffNotes'))
    restore(data, previous, [...NOT_FOR_THE_PUBLIC, previous ? 'idempotencyKey' : 'deletedAt'])
  }

  // An item's id is a key across all reservations in SQL, so only this one's own ids are kept.
  const unclaimed = new Map(previous?.items?.map((item) => [item.id, item]))
  for (const item of Array.isArray(data.items) ? data.items : ([] as ItemFields[])) {
    restore(item, unclaimed.get(item.id), [...STAMPS, 'requiredByService'])
    if (!unclaimed.delete(item.id)) delete item.id
  }
})
