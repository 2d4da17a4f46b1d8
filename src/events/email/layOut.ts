import type { Message } from '../../options/eventTypes.js'
import type { Values, Wording } from './wording.js'

import { fill } from './wording.js'

const FACTS: [label: string, name: keyof Values][] = [
  ['What', 'service'],
  ['When', 'when'],
  ['With', 'resource'],
  ['Where', 'location'],
  ['Guests', 'guests'],
  ['Notes', 'notes'],
  ['Reason', 'reason'],
]
const MANAGE = 'Manage your booking'

const escape = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)

const toHtml = (text: string): string => escape(text).replace(/\r\n?|\n/g, '<br>')

function page(subject: string, words: string, facts: string[][], link: string): string {
  const rows = facts.map(
    ([label, value]) =>
      `<tr><th scope="row" style="padding:6px 20px 6px 0;text-align:left;vertical-align:top;font-weight:400;color:#57534e">${label}</th><td style="padding:6px 0">${toHtml(value!)}</td></tr>`,
  )
  const button = `<p style="margin:24px 0 0"><a href="${escape(link)}" style="display:inline-block;padding:10px 18px;border-radius:6px;background:#1c1917;color:#fff;text-decoration:none">${MANAGE}</a></p>`
  return `<!doctype html>
<html><head><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${escape(subject)}</title></head>
<body style="margin:0;padding:24px 12px;background:#f5f5f4;color:#1c1917;font:16px/1.5 system-ui,sans-serif">
<div style="max-width:520px;margin:0 auto;padding:28px;border-radius:8px;background:#fff">
<p style="margin:0 0 20px">${toHtml(words)}</p>
<table style="border-collapse:collapse">${rows.join('')}</table>
${link ? button : ''}
</div></body></html>`
}

/** The wording, then the booking's facts and its link, as plain text and as HTML. */
export function layOut(wording: Wording, values: Values): Message {
  const [subject, words] = [fill(wording.subject, values), fill(wording.text, values)]
  const facts = FACTS.map(([label, name]): string[] => [label, values[name]]).filter(
    ([label, value]) => value && !(label === 'Guests' && value === '1'),
  )
  const link = values.manageUrl
  return {
    html: page(subject, words, facts, link),
    subject,
    text: [words, facts.map((fact) => fact.join(': ')).join('\n'), link && `${MANAGE}: ${link}`]
      .filter(Boolean)
      .join('\n\n'),
  }
}
