import type { Key, Translation } from './en.js'

import { en } from './en.js'

export const LANGUAGES: Record<string, Translation> = { en }

/** For the few places where Payload takes no function. */
export const inEveryLanguage = (key: Key): Record<string, string> =>
  Object.fromEntries(Object.entries(LANGUAGES).map(([language, words]) => [language, words[key]]))
