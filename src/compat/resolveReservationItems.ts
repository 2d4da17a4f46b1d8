import type { Id } from '../engine/types.js'

import { sameInstant, sameValue } from '../booking/placement/fingerprint.js'
import { invalid } from '../booking/Refusal.js'

export type ResolvedItem = {
  endTime: string
  /** It stands for the booking's own resource, which no item restates. */
  fromParent?: boolean
  guestCount: number
  resource: Id
  service?: Id
  startTime: string
}

type Fields = Record<string, unknown>

const idOf = (value: unknown): Id | undefined =>
  ((value as { id?: Id } | null)?.id ?? value ?? undefined) as Id | undefined

const toItem = (own: Fields, parent: Fields = {}): ResolvedItem => ({
  endTime: (own.endTime ?? parent.endTime) as string,
  guestCount: (own.guestCount ?? parent.guestCount ?? 1) as number,
  resource: idOf(own.resource ?? parent.resource)!,
  service: idOf(own.service ?? parent.service),
  startTime: (own.startTime ?? parent.startTime) as string,
})

const isTwin = (a: ResolvedItem, b: ResolvedItem): boolean =>
  sameValue(a.resource, b.resource) && sameInstant(a.startTime, b.startTime)

/** A reservation's items with what they inherit, and its own resource. `lenient` never throws. */
export function resolveReservationItems(data: Fields, { lenient = false } = {}): ResolvedItem[] {
  const parent = toItem(data)
  const own = parent.resource !== undefined && parent.startTime ? [parent] : []
  const items = ((data.items ?? []) as Fields[]).map((item) => toItem(item, data))
  if (items.length === 0) return own

  for (const [index, item] of lenient ? [] : items.entries()) {
    const missing = (['resource', 'startTime'] as const).find((name) => !item[name])
    if (missing) throw invalid(`items.${index}.${missing}`, `"${missing}" is required.`)
    if (items.slice(0, index).some((other) => isTwin(item, other))) {
      throw invalid(
        `items.${index}.startTime`,
        'Another item already has this resource at this start.',
      )
    }
  }
  const isRestated = items.some((item) => isTwin(item, parent))
  return [...items, ...(isRestated ? [] : own.map((item) => ({ ...item, fromParent: true })))]
}
