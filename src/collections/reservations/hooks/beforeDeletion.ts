import type { CollectionBeforeDeleteHook } from 'payload'

import type { ReservationRow } from '../../../store/rows.js'

import { optionsOf } from '../../../options/optionsOf.js'
import { findRows } from '../../../store/reading/findRows.js'
import { callOf } from '../Call.js'

/** Keeps the whole row for its event. `afterDelete` gets only what the caller may read. */
export const beforeDeletion: CollectionBeforeDeleteHook = async ({ collection, id, req }) => {
  const call = callOf(req)
  if (!call || call.skipReservationHooks || !optionsOf(req).hasOutbox) return
  const where = { id: { equals: id } }
  const [previous] = await findRows<ReservationRow>(req, collection.slug, { where })
  if (previous) call.changes.set(previous.id, { guards: [], previous })
}
