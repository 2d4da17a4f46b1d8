import { describe, expect, it } from 'vitest'

import * as widgetLocales from '../../src/exports/locales.js'
import { en } from '../../src/translations/en.js'
import { LANGUAGES } from '../../src/translations/languages.js'
import { STRINGS } from '../../src/widget/strings.js'

const OTHERS = ['ar', 'de', 'es', 'fa', 'fr', 'hi', 'id', 'pl', 'ru', 'tr', 'zh']

const placeholdersOf = (table) =>
  Object.fromEntries(
    Object.entries(table).map(([key, text]) => [key, (text.match(/\{+\w+\}+/g) ?? []).sort()]),
  )

describe.each([
  ['the admin panel and emails', en, LANGUAGES],
  ['the widget', STRINGS, widgetLocales],
])('%s', (_, english, tables) => {
  it.each(OTHERS)('has every key and placeholder in %s', (language) => {
    const texts = Object.entries(tables[language])
    expect(placeholdersOf(tables[language])).toEqual(placeholdersOf(english))
    expect(texts.filter(([, text]) => !text.trim())).toEqual([])
    // Some words are the same in two languages, but not most.
    expect(texts.filter(([key, text]) => text === english[key]).length).toBeLessThan(
      texts.length / 5,
    )
  })
})
