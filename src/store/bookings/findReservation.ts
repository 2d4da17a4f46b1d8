import type { PayloadRequest } from 'payload'

import type { ReservationRow } from '../rows.js'

import { optionsOf } from '../../options/optionsOf.js'
import { findRows } from '../reading/findRows.js'
import { toId } from '../schema/ids.js'

/** The stored row, if `given` is the id of one. */
export async function findReservation(
  req: PayloadRequest,
  given: unknown,
): Promise<ReservationRow | undefined> {
  const { reservations } = optionsOf(req).slugs
  const id = toId(req.payload, reservations, given)
  if (id === undefined) return undefined
  return (await findRows<ReservationRow>(req, reservations, { where: { id: { equals: id } } }))[0]
}
