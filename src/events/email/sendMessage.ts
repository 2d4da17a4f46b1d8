import type { PayloadRequest } from 'payload'

import type { Message } from '../../options/eventTypes.js'
import type { CalendarEntry } from '../ical/toCalendar.js'

import { emailKeyOf } from '../../engine/people.js'
import { optionsOf } from '../../options/optionsOf.js'
import { toCalendar } from '../ical/toCalendar.js'
import { hasWords } from './wording.js'

type Invitation = { entries: CalendarEntry[]; method: 'CANCEL' | 'REQUEST'; name: string }

/** The reader's own, if the plugin has words in it. */
export const localeFor = (req: PayloadRequest, own?: null | string): string =>
  own && hasWords(own) ? own : (optionsOf(req).notifications?.locale ?? 'en-GB')

/** Outlook offers its buttons only for a part beside the text, which only nodemailer can make. */
function withInvitation(adapter: string, file: string, method: string): object {
  const part = { content: Buffer.from(file), filename: 'booking.ics' }
  return adapter === 'nodemailer'
    ? { icalEvent: { ...part, method } }
    : { attachments: [{ ...part, contentType: `text/calendar; charset=utf-8; method=${method}` }] }
}

export async function sendMessage(
  req: PayloadRequest,
  to: string,
  message: Message,
  invitation?: Invitation,
): Promise<void> {
  const { payload } = req
  const { from = payload.email.defaultFromAddress, replyTo } = optionsOf(req).notifications ?? {}
  const [address, organizer] = [
    emailKeyOf(to) ?? to,
    { email: from, name: payload.email.defaultFromName },
  ]
  // An invitation is for one event, so several go as a plain calendar file.
  const attach = ({ entries, method, name }: Invitation): object =>
    entries.length > 1
      ? withInvitation(payload.email.name, toCalendar(entries, { name: '' }), 'PUBLISH')
      : withInvitation(
          payload.email.name,
          toCalendar(entries, { attendee: { email: address, name }, method, organizer }),
          method,
        )
  await payload.sendEmail({
    ...(invitation && attach(invitation)),
    from: { address: organizer.email, name: organizer.name },
    html: message.html,
    ...(replyTo && { replyTo }),
    subject: message.subject.replace(/[\s\p{Cc}]+/gu, ' ').trim(),
    text: message.text,
    to: { address, name: '' },
  })
}
