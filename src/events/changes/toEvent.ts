import type { PayloadRequest } from 'payload'

import type { BookingFields, EntryFields, LastChange, ReservationRow } from '../../store/rows.js'
import type { OutboxEvent, Topic } from '../types.js'

import { addedValue, quoteIn } from '../../store/schema/addedFields.js'

const toIso = (value: EntryFields['startTime']): null | string =>
  value ? new Date(value).toISOString() : null

const entryOf = (entry: EntryFields): EntryFields => ({
  bufferTimeAfter: entry.bufferTimeAfter,
  bufferTimeBefore: entry.bufferTimeBefore,
  classLead: entry.classLead,
  endTime: toIso(entry.endTime),
  fullDayZone: entry.fullDayZone,
  guestCount: entry.guestCount,
  resource: entry.resource,
  service: entry.service,
  startTime: toIso(entry.startTime),
})

export const placeOf = (booking: BookingFields): BookingFields => ({
  ...entryOf(booking),
  items: (booking.items ?? []).map((item) => ({
    ...entryOf(item),
    requiredByService: item.requiredByService,
  })),
})

/** Fields are picked, not left out, so that no token or field of the host's can slip in. */
export const snapshotOf = (req: PayloadRequest, row: ReservationRow): OutboxEvent['booking'] => ({
  ...placeOf(row),
  answers: row.answers,
  bookerLocale: addedValue(req, row, 'bookerLocale'),
  bookingCode: addedValue(req, row, 'bookingCode'),
  cancellationReason: row.cancellationReason,
  createdAt: row.createdAt,
  customer: row.customer,
  guest: row.guest?.name
    ? { email: row.guest.email ?? null, name: row.guest.name, phone: row.guest.phone ?? null }
    : null,
  id: row.id,
  metadata: row.metadata,
  notes: row.notes,
  quote: quoteIn(req, row),
  seriesId: addedValue(req, row, 'seriesId'),
  status: row.status,
  timezone: row.timezone,
})

export function toEvent(
  req: PayloadRequest,
  row: ReservationRow,
  { movedAt, ...change }: LastChange,
): OutboxEvent {
  return { ...change, booking: snapshotOf(req, row), topics: change.topics as Topic[] }
}
