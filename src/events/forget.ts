import type { PayloadRequest } from 'payload'

import type { Delivery, OutboxEvent } from './types.js'

import { sameInstant } from '../booking/placement/fingerprint.js'
import { optionsOf } from '../options/optionsOf.js'
import { findRows } from '../store/reading/findRows.js'
import { updateRow } from '../store/writing/writeRows.js'
import { placeOf } from './changes/toEvent.js'

/** What a row of the outbox keeps once its booker is forgotten: what happened, and to which booking. */
export function withoutBooker({ readdressed, ...event }: OutboxEvent): OutboxEvent {
  const { bookingCode, createdAt, expiresAt, holdKey, id, status } = event.booking
  return {
    ...event,
    booking: { ...placeOf(event.booking), bookingCode, createdAt, expiresAt, holdKey, id, status },
  }
}

/** A mail that still waits would go to nobody, and is dropped. */
export function forgetDelivery(
  req: PayloadRequest,
  { consumer, event, id, state }: Delivery,
): Promise<void> {
  const isMail = consumer.startsWith('email')
  return updateRow(req, optionsOf(req).slugs.deliveries, id, {
    event: withoutBooker(event),
    // A mail server's refusal quotes the address.
    ...(isMail && {
      detail: null,
      recipient: null,
      state: state === 'pending' ? 'skipped' : state,
    }),
  })
}

/** Takes a deleted booking's details out of its deliveries, once the last of them has been sent. */
export async function forgetDeleted(req: PayloadRequest): Promise<void> {
  const { slugs } = optionsOf(req)
  const deletions = await findRows<{ event: OutboxEvent; id: string }>(req, slugs.events, {
    where: { forgetting: { equals: true } },
  })
  for (const {
    event: { booking, occurredAt },
    id,
  } of deletions) {
    const all = await findRows<Delivery>(req, slugs.deliveries, {
      where: { reservation: { equals: String(booking.id) } },
    })
    // SQLite gives a deleted row's id to the next, and one from the trash may have come back.
    const own = all.filter(
      ({ event }) =>
        sameInstant(event.booking.createdAt, booking.createdAt) && event.occurredAt <= occurredAt,
    )
    if (own.some(({ state }) => state === 'pending')) continue
    for (const delivery of own) await forgetDelivery(req, delivery)
    await updateRow(req, slugs.events, id, { forgetting: false })
  }
}
