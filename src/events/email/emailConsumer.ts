import type { PayloadRequest } from 'payload'

import type { Id } from '../../engine/types.js'
import type { MessageKind } from '../../options/eventTypes.js'
import type { ReservationRow } from '../../store/rows.js'
import type { Consumer, Delivery, Outcome } from '../types.js'
import type { Wording } from './wording.js'

import { sameInstant } from '../../booking/placement/fingerprint.js'
import { MINUTE } from '../../engine/time/units.js'
import { optionsOf } from '../../options/optionsOf.js'
import { findRows } from '../../store/findRows.js'
import { toId } from '../../store/ids.js'
import { toCalendar } from '../ical/toCalendar.js'
import { composeEmail } from './composeEmail.js'
import { planEmails, TOPIC_PREFIX } from './planEmails.js'
import { isUpcoming } from './queueReminders.js'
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
  return (doc?.messages as Record<string, Edits> | undefined)?.[kind] ?? {}
}

async function send(req: PayloadRequest, delivery: Delivery): Promise<Outcome> {
  const { payload } = req
  const { notifications, slugs, statusMachine } = optionsOf(req)
  const { event } = delivery
  const { booking } = event
  const kind = delivery.topic.slice(TOPIC_PREFIX.length) as MessageKind

  const edits = await editsFor(req, booking.service!, kind)
  if (edits.enabled === false) return { skipped: 'The service has this message switched off.' }
  const [found] = await findRows<ReservationRow>(req, slugs.reservations, {
    where: { id: { equals: booking.id } },
  })
  // SQLite gives a deleted row's id to the next, which is someone else's booking.
  const live = found && sameInstant(found.createdAt, booking.createdAt) ? found : undefined
  const isStale =
    !live || !isUpcoming(live, statusMachine) || !sameInstant(live.startTime, booking.startTime)
  if (kind === 'reminder' && isStale) return { skipped: 'The booking has changed or begun since.' }

  const resource = toId(payload, slugs.resources, delivery.resource)
  const usual = usualWording(
    kind,
    resource === undefined ? 'booker' : 'resource',
    notifications?.locale,
  )
  const wording =
    resource === undefined
      ? { subject: edits.subject?.trim() || usual.subject, text: edits.text?.trim() || usual.text }
      : usual
  const { entry, message, to } = await composeEmail(req, { event, kind, live, resource, wording })
  if (!to.email) return { skipped: 'There is no email address.' }

  const { defaultFromAddress, defaultFromName } = payload.email
  const organizer = { email: notifications?.from ?? defaultFromAddress, name: defaultFromName }
  const method = kind === 'cancelled' ? 'CANCEL' : 'REQUEST'
  const file = toCalendar([entry], { attendee: { ...to, email: to.email }, method, organizer })
  await payload.sendEmail({
    attachments: [
      {
        content: Buffer.from(file),
        contentType: `text/calendar; charset=utf-8; method=${method}`,
        filename: 'booking.ics',
      },
    ],
    from: { address: organizer.email, name: organizer.name },
    html: message.html,
    subject: message.subject.replace(/[\s\p{Cc}]+/gu, ' ').trim(),
    text: message.text,
    to: { address: to.email, name: '' },
  })
  return { recipient: to.email }
}

export const emailConsumer: Consumer = { key: 'email', plan: planEmails, send, timeout: MINUTE }
