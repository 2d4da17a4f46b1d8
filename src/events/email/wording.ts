import type { MessageKind } from '../../options/eventTypes.js'
import type { Translation } from '../../translations/en.js'

import { en } from '../../translations/en.js'
import { LANGUAGES } from '../../translations/languages.js'
import { keyOf } from '../../translations/translate.js'

/** `action` is the text of its link. */
export type Wording = { action?: string; subject: string; text: string }

export const PLACEHOLDERS = [
  'name',
  'service',
  'resource',
  'when',
  'previousWhen',
  'dates',
  'checkIn',
  'checkOut',
  'location',
  'guests',
  'notes',
  'reason',
  'answers',
  'code',
  'total',
  'paid',
  'refunded',
  'due',
  'owed',
  'manageUrl',
] as const

export type Values = Record<(typeof PLACEHOLDERS)[number], string>

const PLACEHOLDER = /\{\{\s*([^{}\s]*)\s*\}\}/g

const placeholderOf = (typed: string): keyof Values | undefined =>
  PLACEHOLDERS.find((name) => name.toLowerCase() === typed.toLowerCase())

export const unknownPlaceholderIn = (text: string): string | undefined =>
  [...text.matchAll(PLACEHOLDER)].find(([, name]) => !placeholderOf(name!))?.[0]

/** In one pass, so that a value which looks like a placeholder stays as it is. */
export const fill = (text: string, values: Values): string =>
  text.replace(PLACEHOLDER, (whole, typed: string) => {
    const name = placeholderOf(typed)
    return name ? values[name] : whole
  })

export const hasWords = (locale: string): boolean => new Intl.Locale(locale).language in LANGUAGES

export const wordsFor = (locale = 'en'): Translation =>
  LANGUAGES[new Intl.Locale(locale).language] ?? en

export function usualWording(
  kind: MessageKind,
  audience: 'booker' | 'resource',
  locale?: string,
  isAwaiting = false,
): Wording {
  const words = wordsFor(locale)
  // These would otherwise read as if the booking stood.
  const proviso =
    isAwaiting && ['changed', 'moved', 'reminder'].includes(kind) ? ` ${words.mailAwaiting}` : ''
  const isRequest = isAwaiting && kind === 'reminder' && audience === 'booker'
  const text =
    words[isRequest ? 'mailBookerRequestReminder' : keyOf('mail', audience, kind)] + proviso
  return {
    subject: `${words[keyOf('field', kind)]}${isRequest ? ` (${words.fieldRequested})` : ''}: {{service}}, {{when}}`,
    text: audience === 'booker' ? `${words.mailHello}\n\n${text}` : text,
  }
}
