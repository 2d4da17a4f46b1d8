import type { PayloadRequest } from 'payload'

import type { Id } from '../../engine/types.js'
import type { BookingFields } from '../../store/rows.js'

import { findReservation } from '../../store/bookings/findReservation.js'
import { loadCatalogFor } from './loadCatalogFor.js'

/** The resources that a write of these fields, to this reservation if one is given, will lock. */
export async function resourcesFor(
  req: PayloadRequest,
  fields: BookingFields,
  reservation?: unknown,
): Promise<Id[]> {
  const row = await findReservation(req, reservation)
  return [...(await loadCatalogFor(req, { ...row, ...fields })).resources.keys()]
}
