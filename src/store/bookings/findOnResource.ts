import type { PayloadRequest, Where } from 'payload'

import type { Id } from '../../engine/types.js'
import type { BookingFields, ReservationRow } from '../rows.js'

import { optionsOf } from '../../options/optionsOf.js'
import { findRows } from '../reading/findRows.js'

export const resourcesOf = (booking?: BookingFields): Id[] => [
  ...new Set([booking, ...(booking?.items ?? [])].flatMap((entry) => entry?.resource ?? [])),
]

/** What belongs in a resource's calendar: bookings that hold their time, or that took place. */
export async function findOnResource(
  req: PayloadRequest,
  resource: Id,
  where: Where,
): Promise<ReservationRow[]> {
  const { slugs, statusMachine } = optionsOf(req)
  const isOn: Where = {
    or: [{ resource: { equals: resource } }, { 'items.resource': { equals: resource } }],
  }
  const rows = await findRows<ReservationRow>(req, slugs.reservations, {
    sort: ['startTime'],
    where: { and: [where, isOn] },
  })
  return rows.filter(
    ({ startTime, status }) =>
      statusMachine.blockingStatuses.includes(status ?? '') ||
      (status !== statusMachine.cancelStatus && new Date(startTime!).getTime() < Date.now()),
  )
}
