import type { PayloadRequest } from 'payload'

import type { Id } from '../../engine/types.js'
import type { BookingFields, ReservationRow } from '../../store/rows.js'

import { optionsOf } from '../../options/optionsOf.js'
import { findRows } from '../../store/findRows.js'
import { toId } from '../../store/ids.js'
import { loadCatalogFor } from './loadCatalogFor.js'

/** The resources that a write of these fields, to this reservation if one is given, will lock. */
export async function resourcesFor(
  req: PayloadRequest,
  fields: BookingFields,
  reservation?: unknown,
): Promise<Id[]> {
  const { reservations } = optionsOf(req).slugs
  const id = toId(req.payload, reservations, reservation)
  const [row] =
    id === undefined
      ? []
      : await findRows<ReservationRow>(req, reservations, { where: { id: { equals: id } } })
  return [...(await loadCatalogFor(req, { ...row, ...fields })).resources.keys()]
}
