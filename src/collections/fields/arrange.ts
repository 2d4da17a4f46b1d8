import type { Condition, Field } from 'payload'

import type { Key } from '../../translations/en.js'

import { label } from '../../translations/translate.js'
import { row } from './basicFields.js'

/** For each tab, its rows. A row is the names of its fields, with spaces between them. */
export type Layout = Partial<Record<Key, string[]>>

/** Payload types a field with a condition as optional, so a required one leaves its `shownIf` to a row. */
function withCondition(field: Field): Field {
  const condition = field.custom?.shownIf as Condition | undefined
  return condition ? { type: 'row', admin: { condition }, fields: [field] } : field
}

/**
 * Lays out an edit page. It comes after the host's overrides, which so get a flat list. Fields
 * that it does not name go to the end of the first tab, or stay in the sidebar.
 */
export function arrange(fields: Field[], layout: Layout): Field[] {
  const rest = new Set(fields)
  const take = (name: string): Field[] =>
    fields.filter((field) => 'name' in field && field.name === name && rest.delete(field))
  const toRow = (names: string): Field[] => {
    const found = names.split(' ').flatMap(take).map(withCondition)
    return found.length > 1 ? [row(...found)] : found
  }

  // The adapters look for a custom id at the top level alone.
  const id = take('id')
  const tabs = Object.entries(layout)
    .map(([key, rows]) => ({ fields: rows.flatMap(toRow), label: label(key as Key) }))
    .filter((tab) => tab.fields.length > 0)
  if (!tabs[0]) return fields
  const sidebar = [...rest].filter((field) => field.admin?.position === 'sidebar')
  tabs[0].fields.push(...[...rest].filter((field) => !sidebar.includes(field)))
  return [
    ...id,
    ...(tabs.length > 1 ? [{ type: 'tabs', tabs } as const] : tabs[0].fields),
    ...sidebar,
  ]
}
