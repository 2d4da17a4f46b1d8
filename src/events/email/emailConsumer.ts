import type { PayloadRequest } from 'payload'

import type { Id } from '../../engine/types.js'
import type { MessageKind } from '../../options/eventTypes.js'
import type { ReservationRow } from '../../store/rows.js'
import type { Consumer, Delivery, OutboxEvent, Outcome } from '../types.js'
import type { Wording } from './wording.js'

import { sameInstant } from '../../booking/placement/fingerprint.js'
import { awaitsConfirmation } from '../../engine/status.js'
import { MINUTE } from '../../engine/time/units.js'
import { optionsOf } from '../../options/optionsOf.js'
import { findRows } from '../../store/reading/findRows.js'
import { toId } from '../../store/schema/ids.js'
import { readdressing } from '../changes/readdressing.js'
import { composeEmail, ENDINGS } from './composeEmail.js'
import { findCompanions } from './findCompanions.js'
import { FORMER_BOOKER, planEmails, TOPIC_PREFIX } from './planEmails.js'
import { isUpcoming } from './queueReminders.js'
import { localeFor, sendMessage } from './sendMessage.js'
import { usualWording } from './wording.js'

type Edits = Partial<Wording> & { enabled?: boolean | null }

async function editsFor(req: PayloadRequest, service: Id, kind: MessageKind): Promise<Edits> {
  const doc = await req.payload.findByID({
    collection: optionsOf(req).slugs.services,
    depth: 0,
    disableErrors: true,
    id: service,
    req,
    select: { messages: true },
  })
  const { [kind]: edits = {}, cancelled } = (doc?.messages ?? {}) as Record<
    string,
    Edits | undefined
  >
  // Staff who have switched off the one would not expect the other, unless they have worded it.
  const isOffToo = kind === 'declined' && cancelled?.enabled === false && !edits.text?.trim()
  return isOffToo ? { enabled: false } : edits
}

/** Someone whose booking has gone to another hears only of what was theirs. */
function asItWas(event: OutboxEvent): OutboxEvent {
  const { bookerLocale, bookingCode, createdAt, id, timezone } = event.booking
  const kept = { bookerLocale, bookingCode, createdAt, id, timezone }
  return { ...event, booking: { ...event.previous, ...event.readdressed?.replaced, ...kept } }
}

/** The event as this reader is to hear of it. */
function toldIn({ event, resource }: Delivery): OutboxEvent {
  if (resource === FORMER_BOOKER) return asItWas(event)
  const { booking, previous, readdressed, topics } = event
  // What is cancelled is what they had, even if the same edit moved it.
  if (topics.includes('booking.canceled'))
    return { ...event, booking: { ...booking, ...previous, status: booking.status } }
  const isToHeir = readdressed?.replaced && !resource
  return isToHeir ? { ...event, booking: { ...booking, answers: null, notes: null } } : event
}

async function send(req: PayloadRequest, delivery: Delivery): Promise<Outcome> {
  const { payload } = req
  const { slugs, statusMachine } = optionsOf(req)
  const isToFormer = delivery.resource === FORMER_BOOKER
  const event = toldIn(delivery)
  const { booking } = event
  const kind = delivery.topic.slice(TOPIC_PREFIX.length) as MessageKind

  const edits = await editsFor(req, booking.service!, kind)
  if (edits.enabled === false) return { skipped: 'The service has this message switched off.' }
  const [found] = await findRows<ReservationRow>(req, slugs.reservations, {
    where: { id: { equals: booking.id } },
  })
  // SQLite gives a deleted row's id to the next, which is someone else's booking.
  const isSame = found && sameInstant(found.createdAt, booking.createdAt)
  // Waiting mail follows a corrected address, but not a booking that has gone to someone else.
  const live = isSame && !isToFormer && !readdressing(booking, found)?.replaced ? found : undefined
  const isStale =
    !live || !isUpcoming(live, statusMachine) || !sameInstant(live.startTime, booking.startTime)
  if (kind === 'reminder' && isStale) return { skipped: 'The booking has changed or begun since.' }

  const resource = isToFormer ? undefined : toId(payload, slugs.resources, delivery.resource)
  const locale = localeFor(req, resource === undefined ? booking.bookerLocale : undefined)
  const usual = usualWording(
    kind,
    resource === undefined ? 'booker' : 'resource',
    locale,
    awaitsConfirmation(booking.status, statusMachine),
  )
  const wording =
    resource === undefined
      ? { subject: edits.subject?.trim() || usual.subject, text: edits.text?.trim() || usual.text }
      : usual
  const { entries, message, to } = await composeEmail(req, {
    companions: await findCompanions(req, event, resource),
    event,
    kind,
    live,
    locale,
    resource,
    wording,
  })
  if (!to.email) return { skipped: 'There is no email address.' }

  await sendMessage(req, to.email, message, {
    entries,
    method: ENDINGS.includes(kind) ? 'CANCEL' : 'REQUEST',
    name: to.name,
  })
  return { recipient: to.email }
}

export const emailConsumer: Consumer = {
  isRateLimit: (error) => (error as { status?: unknown } | undefined)?.status === 429,
  key: 'email',
  plan: planEmails,
  send,
  timeout: MINUTE,
}
