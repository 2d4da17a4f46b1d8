'use client'

import { useTranslation } from '@payloadcms/ui'
import { useMemo } from 'react'

import type { Key } from '../../translations/en.js'

import { Format } from '../../translations/format.js'
import { say } from '../../translations/translate.js'

export type Words = {
  format: Format
  language: string
  t: (key: Key, values?: Record<string, number | string>) => string
}

/** The plugin's strings in the user's language, and times in `timeZone`. */
export function useWords(timeZone?: string): Words {
  const { i18n, t } = useTranslation()
  const { language } = i18n
  return useMemo(
    () => ({
      format: new Format(language, timeZone),
      language,
      t: (key, values) => say({ t }, key, values),
    }),
    [language, t, timeZone],
  )
}
