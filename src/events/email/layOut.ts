import type { Message } from '../../options/eventTypes.js'
import type { Key } from '../../translations/en.js'
import type { Values, Wording } from './wording.js'

import { directionOf } from '../../translations/locale.js'
import { fill, PLACEHOLDERS, wordsFor } from './wording.js'

/** `parts` are the times of a booking that has several, and `dropped` those that it has lost. */
export type Facts = Values & { dropped: string; email: string; parts: string; phone: string }

export const NO_FACTS = Object.fromEntries(
  [...PLACEHOLDERS, 'dropped', 'email', 'parts', 'phone'].map((name) => [name, '']),
) as Facts

const FACTS: [label: Key, name: keyof Facts][] = [
  ['fieldCancelled', 'dropped'],
  ['fieldService', 'service'],
  ['detailWhen', 'when'],
  ['seriesDates', 'dates'],
  ['fieldCheckIn', 'checkIn'],
  ['fieldCheckOut', 'checkOut'],
  ['mailTimes', 'parts'],
  ['mailWith', 'resource'],
  ['fieldLocation', 'location'],
  ['fieldGuestCount', 'guests'],
  ['priceTotal', 'total'],
  ['pricePaid', 'paid'],
  ['paymentRefund', 'refunded'],
  ['priceDue', 'due'],
  ['paymentOwed', 'owed'],
  ['fieldEmail', 'email'],
  ['fieldPhone', 'phone'],
  ['fieldAnswers', 'answers'],
  ['fieldNotes', 'notes'],
  ['fieldReason', 'reason'],
  ['fieldBookingCode', 'code'],
]

const escape = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)

const toHtml = (text: string): string => escape(text).replace(/\r\n?|\n/g, '<br>')

function page(
  subject: string,
  words: string,
  facts: string[][],
  { action, link }: { action: string; link: string },
  locale: string,
): string {
  const rows = facts.map(
    ([label, value]) =>
      `<tr><th scope="row" style="padding:6px 0;width:7em;text-align:start;vertical-align:top;font-weight:400;color:#57534e">${escape(label!)}</th><td style="padding:6px 0">${toHtml(value!)}</td></tr>`,
  )
  const button = `<p style="margin:24px 0 0"><a href="${escape(link)}" style="display:inline-block;padding:10px 18px;border-radius:6px;background:#1c1917;color:#fff;text-decoration:none">${escape(action)}</a></p>`
  return `<!doctype html>
<html lang="${escape(locale)}" dir="${directionOf(locale)}"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${escape(subject)}</title></head>
<body style="margin:0;padding:24px 12px;background:#f5f5f4;color:#1c1917;font:16px/1.5 system-ui,sans-serif">
<div style="max-width:520px;margin:0 auto;padding:28px;border-radius:8px;background:#fff">
<p style="margin:0 0 20px">${toHtml(words)}</p>
<table style="border-collapse:collapse">${rows.join('')}</table>
${link ? button : ''}
</div></body></html>`
}

/** The wording, then the booking's facts and its link, as plain text and as HTML. */
export function layOut(
  wording: Wording,
  values: Facts,
  locale: string,
  unlisted: (keyof Facts)[],
): Message {
  const labels = wordsFor(locale)
  // With no name to use, "Hello {{name}}," loses its space too.
  const text = values.name ? wording.text : wording.text.replaceAll(' {{name}}', '')
  const [subject, words] = [fill(wording.subject, values), fill(text, values)]
  const facts = FACTS.filter(
    ([, name]) =>
      values[name] &&
      !unlisted.includes(name) &&
      !(name === 'guests' && values.guests === '1') &&
      !(name === 'when' && (values.checkIn || values.dates)),
  ).map(([label, name]) => [labels[label], values[name]])
  const [action, link] = [wording.action ?? labels.mailManage, values.manageUrl]
  return {
    html: page(subject, words, facts, { action, link }, locale),
    subject,
    text: [words, facts.map((fact) => fact.join(': ')).join('\n'), link && `${action}: ${link}`]
      .filter(Boolean)
      .join('\n\n'),
  }
}
