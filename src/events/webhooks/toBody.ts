import type { Quote } from '../../engine/prices.js'
import type { Id } from '../../engine/types.js'
import type { EventType } from '../../options/eventTypes.js'
import type { BookingFields, EntryFields } from '../../store/rows.js'
import type { OutboxEvent, PaymentFacts } from '../types.js'

import { digest } from '../../booking/requests/secrets.js'

type Entry = {
  endTime: null | string
  guestCount: null | number
  resource: Id
  service: Id | null
  startTime: null | string
}
type Place = Entry & { items: Entry[] }

/** The body of a webhook. For `booking.expired`, `data` is the hold, for `waitlist.offered` the entry, and for `payment.*` the payment or refund. */
export type WebhookBody = {
  data: Partial<PaymentFacts> &
    Place & {
      /** With `booking.updated`. */
      answers?: unknown
      bookingCode?: null | string
      cancellationReason?: null | string
      customer: Id | null
      /** Set when the booking was cancelled by being deleted. */
      deleted?: true
      expiresAt?: string
      guest?: null | { email?: null | string; name?: null | string; phone?: null | string }
      /** The SHA-256 of the hold's token, in hex. */
      holdKey?: string
      id: Id
      metadata?: unknown
      previous?: Place & { status?: null | string }
      /** With prices on. */
      quote?: Quote
      /** Counts the booking's changes from 0. */
      revision?: number
      /** Set for a booking of a series. */
      seriesId?: string
      status?: null | string
      /** On a multi-tenant site, whose booking it is. */
      tenant?: Id
      timezone?: null | string
    }
  id: string
  timestamp: string
  type: EventType
}

const toEntry = (entry: EntryFields): Entry => ({
  service: entry.service ?? null,
  resource: entry.resource!,
  startTime: (entry.startTime ?? null) as null | string,
  endTime: (entry.endTime ?? null) as null | string,
  guestCount: entry.guestCount ?? null,
})

const toPlace = (booking: BookingFields): Place => ({
  ...toEntry(booking),
  items: (booking.items ?? []).map(toEntry),
})

/** Notes are left out, since staff write in them. */
export function toBody(event: OutboxEvent, type: EventType): WebhookBody {
  const { booking, previous, revision } = event
  const particulars =
    type === 'booking.expired'
      ? { expiresAt: booking.expiresAt, holdKey: booking.holdKey! }
      : event.payment
        ? { ...event.payment, status: booking.status }
        : !type.startsWith('booking.')
          ? {
              expiresAt: booking.expiresAt,
              guest: booking.guest ?? null,
              status: booking.status,
              timezone: booking.timezone ?? null,
            }
          : {
              bookingCode: booking.bookingCode ?? null,
              answers: type === 'booking.updated' ? (booking.answers ?? null) : undefined,
              guest: booking.guest ?? null,
              status: booking.status,
              cancellationReason: booking.cancellationReason ?? null,
              timezone: booking.timezone ?? null,
              metadata: booking.metadata ?? null,
              quote: booking.quote ?? undefined,
              revision,
              seriesId: booking.seriesId ?? undefined,
              previous: previous && { ...toPlace(previous), status: previous.status },
              deleted: event.topics.includes('deletion') || undefined,
            }
  return {
    id: `evt_${digest(`${event.id} ${type}`).slice(0, 32)}`,
    type,
    timestamp: event.occurredAt,
    data: {
      id: booking.id,
      ...toPlace(booking),
      customer: booking.customer ?? null,
      tenant: event.tenants?.[0],
      ...particulars,
    },
  }
}
