import type { Key } from './en.js'

import { en } from './en.js'
import { localeOf } from './locale.js'

export const NAMESPACE = 'reservation'

type Values = Record<string, number | string>

/** A request, Payload's `i18n`, or what a label function is given. */
export type Speaker = { t: (key: never, values?: Values) => string }

export const isKey = (key: string): key is Key => Object.hasOwn(en, key)

/** `keyOf('status', 'no-show')` is `statusNoShow`. */
export const keyOf = (prefix: string, ...names: string[]): Key =>
  (prefix +
    names
      .map((name) => name.replace(/(?:^|[-_ ]+)(.)/g, (_, first: string) => first.toUpperCase()))
      .join('')) as Key

/** "no-show" as "No show". */
export const humanize = (value: string): string =>
  value.charAt(0).toUpperCase() + value.slice(1).replace(/[-_]/g, ' ')

export function say({ t }: Speaker, key: Key, values: Values = {}): string {
  const chosen = values.amount === 1 && isKey(`${key}_one`) ? (`${key}_one` as Key) : key
  const text = t(`${NAMESPACE}:${chosen}` as never, values)
  if (text !== `${NAMESPACE}:${chosen}`) return text
  // Payload keeps the translations of the first config that a process has loaded.
  return (en[chosen] ?? key).replace(/\{\{(\w+)\}\}/g, (whole, name: string) =>
    String(values[name] ?? whole),
  )
}

/** For wherever Payload takes a label or a description. */
export const label =
  (key: Key, values?: Values) =>
  (speaker: Speaker): string =>
    say(speaker, key, values)

export const listOf = (
  { language }: { language: string },
  items: string[],
  type: 'conjunction' | 'disjunction' = 'conjunction',
): string => new Intl.ListFormat(localeOf(language), { type }).format(items)
