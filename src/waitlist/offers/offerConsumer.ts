import type { PayloadRequest } from 'payload'

import type { Part } from '../../engine/types.js'
import type { Consumer, Delivery, Outcome } from '../../events/types.js'

import { Zone } from '../../engine/time/Zone.js'
import { inLocale } from '../../events/email/composeEmail.js'
import { emailConsumer } from '../../events/email/emailConsumer.js'
import { formatStay, formatWhen } from '../../events/email/formatWhen.js'
import { layOut, NO_FACTS } from '../../events/email/layOut.js'
import { localeFor, sendMessage } from '../../events/email/sendMessage.js'
import { shortName } from '../../events/email/shortName.js'
import { wordsFor } from '../../events/email/wording.js'
import { optionsOf } from '../../options/optionsOf.js'
import { loadDetails, placeNameOf } from '../../store/details/loadDetails.js'
import { findEntry, statusNow, tokenOf } from '../entries.js'

async function send(req: PayloadRequest, { event }: Delivery): Promise<Outcome> {
  const entry = await findEntry(req, String(event.booking.id))
  if (!entry || statusNow(req, entry) !== 'offered' || entry.offeredAt !== event.occurredAt)
    return { skipped: 'The offer has ended since.' }

  const booking = { ...entry, ...entry.offer }
  const locale = localeFor(req, entry.bookerLocale)
  const details = await loadDetails(inLocale(req, locale), [booking])
  const [{ email, name }, [main]] = [details.bookerOf(booking), details.partsOf(booking) as [Part]]
  if (!email) return { skipped: 'There is no email address.' }

  const [words, resource, token] = [
    wordsFor(locale),
    details.resource(main.resource),
    tokenOf(req, entry.id),
  ]
  const zone = Zone.find(entry.timezone ?? '') ?? resource.zone
  const until = Date.parse(entry.offerExpiresAt!)
  const link = await optionsOf(req).notifications?.manageUrl?.({ reservationId: entry.id, token })
  const facts = {
    ...NO_FACTS,
    ...formatStay(main, locale),
    // With no page to link to, the token is what staff or an app need.
    code: link ? '' : token,
    guests: String(entry.guestCount),
    location: placeNameOf(resource),
    manageUrl: link ?? '',
    name: shortName(name),
    resource: resource.name,
    service: details.service(main.service).name,
    when: formatWhen(main, zone, locale),
  }
  const text = words.waitlistMail.replace(
    '{{until}}',
    formatWhen({ end: until, start: until }, zone, locale),
  )
  const wording = {
    action: words.waitlistMailAction,
    subject: `${words.waitlistMailSubject}: {{service}}, {{when}}`,
    text: `${words.mailHello}\n\n${text}`,
  }
  await sendMessage(req, email, layOut(wording, facts, locale, []))
  return { recipient: email }
}

export const offerConsumer: Consumer = {
  ...emailConsumer,
  key: 'email-offers',
  plan: (_, { booking, topics }) =>
    topics.includes('waitlist.offered')
      ? [{ recipient: booking.guest?.email, topic: 'email.offered' }]
      : [],
  send,
}
