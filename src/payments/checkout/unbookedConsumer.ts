import type { PayloadRequest } from 'payload'

import type { Consumer, Delivery, Outcome } from '../../events/types.js'

import { emailConsumer } from '../../events/email/emailConsumer.js'
import { layOut, NO_FACTS } from '../../events/email/layOut.js'
import { localeFor, sendMessage } from '../../events/email/sendMessage.js'
import { wordsFor } from '../../events/email/wording.js'
import { Format } from '../../translations/format.js'
import { findOne } from '../ledger/rows.js'

async function send(req: PayloadRequest, { event }: Delivery): Promise<Outcome> {
  const { amount, currency, order } = (await findOne(req, String(event.booking.id))) ?? {}
  if (!order?.checkout.email) return { skipped: 'There is no email address.' }
  const locale = localeFor(req, order.locale)
  const words = wordsFor(locale)
  const facts = {
    ...NO_FACTS,
    paid: new Format(locale).money(amount!, currency!),
    service: order.checkout.description,
  }
  const wording = {
    subject: `${words.paymentRefund}: {{service}}`,
    text: `${words.mailHello}\n\n${words.paymentMailUnbooked}`,
  }
  await sendMessage(req, order.checkout.email, layOut(wording, facts, locale, []))
  return {}
}

/** Tells someone who has paid that they have no booking, and get their money back. */
export const unbookedConsumer: Consumer = {
  ...emailConsumer,
  key: 'email-unbooked',
  plan: (_, { payment, topics }) =>
    topics.includes('payment.succeeded') && !payment!.reservation
      ? [{ topic: 'email.refunded' }]
      : [],
  send,
}
