import type { PayloadRequest } from 'payload'

import type { StatusMachineConfig } from '../../engine/status.js'
import type { Id } from '../../engine/types.js'
import type { MessageKind } from '../../options/eventTypes.js'
import type { ReservationFields } from '../../store/rows.js'
import type { OutboxEvent, Plan } from '../types.js'

import { awaitsConfirmation } from '../../engine/status.js'
import { optionsOf } from '../../options/optionsOf.js'
import { resourcesOf } from '../../store/bookings/findOnResource.js'
import { toDraft } from '../../store/bookings/toDraft.js'
import { findRows } from '../../store/reading/findRows.js'
import { ENDINGS } from './composeEmail.js'

export const TOPIC_PREFIX = 'email.'

/** In place of a resource: the mail to someone whose booking has gone to another. */
export const FORMER_BOOKER = 'former-booker'

/** What to call a booking to someone who hears of it for the first time. */
const firstKindOf = ({ booking }: OutboxEvent, machine: StatusMachineConfig): MessageKind =>
  awaitsConfirmation(booking.status, machine) ? 'requested' : 'confirmed'

/** One change makes at most one message, and none about a booking that is over. */
function kindOf(event: OutboxEvent, machine: StatusMachineConfig): MessageKind | undefined {
  const { booking, occurredAt, previous, topics } = event
  const isOver = [booking, previous ?? booking].every(
    ({ endTime, startTime }) => new Date(endTime ?? startTime!) < new Date(occurredAt),
  )
  if (isOver) return undefined
  if (topics.includes('reminder')) return 'reminder'
  if (topics.includes('booking.canceled')) {
    return (
      previous &&
      (event.byStaff && awaitsConfirmation(previous.status, machine) ? 'declined' : 'cancelled')
    )
  }
  if (machine.terminalStatuses.includes(booking.status ?? '')) return undefined
  if (topics.includes('booking.confirmed')) return 'confirmed'
  const wasSettled = previous && !awaitsConfirmation(previous.status, machine)
  const isReopened = machine.terminalStatuses.includes(previous?.status ?? '')
  if (
    topics.includes('booking.created') ||
    isReopened ||
    (wasSettled && awaitsConfirmation(booking.status, machine))
  ) {
    return firstKindOf(event, machine)
  }
  if (topics.includes('booking.rescheduled')) return 'moved'
  return topics.includes('booking.updated') ? 'changed' : undefined
}

/** What a resource does in a booking, and when. */
function shareOf(booking: ReservationFields = {}, resource: Id): string {
  const draft = toDraft(booking)
  return [draft, ...draft.items]
    .filter((each) => each.resource === resource)
    .map(({ end = draft.end, service = draft.service, start = draft.start }) => [
      service,
      start,
      end,
    ])
    .join()
}

async function planAll(req: PayloadRequest, event: OutboxEvent): Promise<Plan[]> {
  const { notifications, slugs, statusMachine } = optionsOf(req)
  const kind = kindOf(event, statusMachine)
  if (!kind) return []
  const isNews = kind === 'changed' || kind === 'moved'
  const { replaced } = event.readdressed ?? {}
  const isEnding = ENDINGS.includes(kind)
  const toBookers: Plan[] = []
  if (!(replaced && isEnding)) {
    const its = isNews && event.readdressed ? firstKindOf(event, statusMachine) : kind
    toBookers.push({ recipient: event.booking.guest?.email, topic: TOPIC_PREFIX + its })
  }
  if (replaced) {
    const topic = `${TOPIC_PREFIX}cancelled`
    toBookers.push({ recipient: replaced.guest?.email, resource: FORMER_BOOKER, topic })
  }
  if (!notifications?.notifyResources) return toBookers

  const [now, before] = [resourcesOf(event.booking), resourcesOf(event.previous)]
  const resources = await findRows<{ email?: string; id: Id }>(req, slugs.resources, {
    select: { email: true },
    where: { id: { in: [...now, ...before] } },
  })
  function kindFor(resource: Id): MessageKind | undefined {
    // To a resource that the booking has left, it is cancelled.
    if (!now.includes(resource)) return 'cancelled'
    if (isEnding && !before.includes(resource)) return undefined
    if (kind !== 'moved' || shareOf(event.booking, resource) !== shareOf(event.previous, resource))
      return kind
    return event.topics.includes('booking.updated') ? 'changed' : undefined
  }
  const copies = resources.flatMap(({ email, id }) => {
    const its = kindFor(id)
    return email && its ? { recipient: email, resource: String(id), topic: TOPIC_PREFIX + its } : []
  })
  return [...toBookers, ...copies]
}

/** Of a change to several bookings of a series, each reader gets one message. */
export const planEmails = async (req: PayloadRequest, event: OutboxEvent): Promise<Plan[]> =>
  (await planAll(req, event)).filter(
    ({ resource }) => event.series?.speaksTo.includes(resource ?? 'booker') ?? true,
  )
