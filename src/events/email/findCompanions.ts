import type { PayloadRequest } from 'payload'

import type { Id } from '../../engine/types.js'
import type { ReservationFields, ReservationRow } from '../../store/rows.js'
import type { OutboxEvent } from '../types.js'

import { optionsOf } from '../../options/optionsOf.js'
import { resourcesOf } from '../../store/bookings/findOnResource.js'
import { guestKeyOf } from '../../store/people/Booker.js'
import { findRows } from '../../store/reading/findRows.js'
import { toEvent } from '../changes/toEvent.js'

/** The events of the other bookings that were changed with this one, as far as they are this reader's. */
export async function findCompanions(
  req: PayloadRequest,
  { booking, series }: OutboxEvent,
  resource?: Id,
): Promise<OutboxEvent[]> {
  if (!series) return []
  const rows = await findRows<ReservationRow>(req, optionsOf(req).slugs.reservations, {
    sort: ['startTime'],
    where: { seriesId: { equals: booking.seriesId } },
  })
  const whose = ({ customer, guest }: ReservationFields): string =>
    String(customer ?? guestKeyOf(guest))
  // One that has changed again since has a later message of its own.
  return rows
    .filter(
      ({ id, lastChange }) => id !== booking.id && lastChange?.series?.action === series.action,
    )
    .filter((row) =>
      resource === undefined
        ? whose(row) === whose(booking)
        : [row, row.lastChange!.previous].flatMap(resourcesOf).includes(resource),
    )
    .map((row) => toEvent(req, row, row.lastChange!))
}
