import type { Key, Translation } from './en.js'

import { ar } from './ar.js'
import { de } from './de.js'
import { en } from './en.js'
import { es } from './es.js'
import { fa } from './fa.js'
import { fr } from './fr.js'
import { hi } from './hi.js'
import { id } from './id.js'
import { pl } from './pl.js'
import { ru } from './ru.js'
import { tr } from './tr.js'
import { zh } from './zh.js'

/** All but English are machine translations. */
export const LANGUAGES: Record<string, Translation> = {
  ar,
  de,
  en,
  es,
  fa,
  fr,
  hi,
  id,
  pl,
  ru,
  tr,
  zh,
}

/** For the few places where Payload takes no function. */
export const inEveryLanguage = (key: Key): Record<string, string> =>
  Object.fromEntries(Object.entries(LANGUAGES).map(([language, words]) => [language, words[key]]))
