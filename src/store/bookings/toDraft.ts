import type { Draft, Entry } from '../../engine/parts.js'
import type { BookingFields, EntryFields, ItemFields } from '../rows.js'

import { MINUTE } from '../../engine/time/units.js'
import { Zone } from '../../engine/time/Zone.js'

function toInstant(value: EntryFields['startTime']): number | undefined {
  if (value === null || value === undefined || value === '') return undefined
  return typeof value === 'number' ? value : new Date(value).getTime()
}

export function toEntry(row: ItemFields): Entry {
  const { bufferTimeAfter: after, bufferTimeBefore: before } = row
  return {
    buffers:
      typeof after === 'number'
        ? { after: Math.round(after * MINUTE), before: Math.round((before ?? 0) * MINUTE) }
        : undefined,
    dayZone: row.fullDayZone ? Zone.find(row.fullDayZone) : undefined,
    end: toInstant(row.endTime),
    guests: row.guestCount ?? undefined,
    required: row.requiredByService ?? undefined,
    resource: row.resource!,
    service: row.service ?? undefined,
    start: toInstant(row.startTime),
  }
}

/** A stored reservation or hold, in the engine's terms. */
export function toDraft(row: BookingFields): Draft {
  const entry = toEntry(row)
  return {
    ...entry,
    items: (row.items ?? []).map(toEntry),
    service: row.service!,
    start: entry.start!,
  }
}
