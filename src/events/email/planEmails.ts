import type { PayloadRequest } from 'payload'

import type { StatusMachineConfig } from '../../engine/status.js'
import type { Id } from '../../engine/types.js'
import type { MessageKind } from '../../options/eventTypes.js'
import type { OutboxEvent, Plan } from '../types.js'

import { awaitsConfirmation } from '../../engine/status.js'
import { optionsOf } from '../../options/optionsOf.js'
import { resourcesOf } from '../../store/bookings/findOnResource.js'
import { findRows } from '../../store/findRows.js'

export const TOPIC_PREFIX = 'email.'

/** One change makes at most one message, and none about a booking that is over. */
function kindOf(event: OutboxEvent, machine: StatusMachineConfig): MessageKind | undefined {
  const { booking, occurredAt, previous, topics } = event
  const isOver = [booking, previous ?? booking].every(
    ({ endTime, startTime }) => new Date(endTime ?? startTime!) < new Date(occurredAt),
  )
  if (isOver) return undefined
  if (topics.includes('reminder')) return 'reminder'
  if (topics.includes('booking.canceled')) return previous && 'cancelled'
  if (machine.terminalStatuses.includes(booking.status ?? '')) return undefined
  if (topics.includes('booking.confirmed')) return 'confirmed'
  if (topics.includes('booking.rescheduled')) return 'moved'
  if (!topics.includes('booking.created')) return undefined
  return awaitsConfirmation(booking.status, machine) ? 'requested' : 'confirmed'
}

export async function planEmails(req: PayloadRequest, event: OutboxEvent): Promise<Plan[]> {
  const { notifications, slugs, statusMachine } = optionsOf(req)
  const kind = kindOf(event, statusMachine)
  if (!kind) return []
  const toBooker = { recipient: event.booking.guest?.email, topic: TOPIC_PREFIX + kind }
  if (!notifications?.notifyResources) return [toBooker]

  const [now, before] = [resourcesOf(event.booking), resourcesOf(event.previous)]
  const resources = await findRows<{ email?: string; id: Id }>(req, slugs.resources, {
    select: { email: true },
    where: { id: { in: [...now, ...before] } },
  })
  const copies = resources
    .filter(({ email }) => email)
    .map(({ email, id }) => ({
      recipient: email,
      resource: String(id),
      // To a resource that the booking has left, it is cancelled.
      topic: TOPIC_PREFIX + (now.includes(id) ? kind : 'cancelled'),
    }))
  return [toBooker, ...copies]
}
