import type { Config } from 'payload'

import type { Options } from '../options/types.js'

import { en } from './en.js'
import { LANGUAGES } from './languages.js'
import { humanize, keyOf, NAMESPACE } from './translate.js'

type Tables = Record<string, Record<string, object | undefined> | undefined>

/** The host's own statuses and types get keys too, for it to translate. */
function ownWords({ leaveTypes, resourceTypes, statusMachine }: Options): Record<string, string> {
  return Object.fromEntries([
    ...statusMachine.statuses.map((status) => [keyOf('status', status), humanize(status)] as const),
    ...[...leaveTypes, ...resourceTypes].map(
      (type) => [keyOf('option', type), humanize(type)] as const,
    ),
  ])
}

/** The host's translations win, and English fills in for a language that the plugin lacks. */
export function withTranslations(i18n: Config['i18n'], options: Options): Config['i18n'] {
  const translations = { ...i18n?.translations } as Tables
  for (const language of Object.keys(i18n?.supportedLanguages ?? { en })) {
    const theirs = translations[language]
    const words = { ...ownWords(options), ...en, ...LANGUAGES[language], ...theirs?.[NAMESPACE] }
    translations[language] = { ...theirs, [NAMESPACE]: words }
  }
  return { ...i18n, translations }
}
