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
    classLead: row.classLead ?? undefined,
    dayZone: row.fullDayZone ? Zone.find(row.fullDayZone) : undefined,
    end: toInstant(row.endTime),
    guests: row.guestCount ?? undefined,
    required: row.requiredByService ?? undefined,
    resource: row.resource!,
    service: row.service ?? undefined,
    start: toInstant(row.startTime),
  }
}

/** payload-reserve ends a booking with its last item, though its own resource's item ends sooner. */
function ownEnd({ buffers, end, resource, start }: Entry, items: Entry[]): number | undefined {
  if (buffers || end !== Math.max(...items.map((item) => item.end ?? 0))) return end
  return items.find((item) => item.resource === resource && item.start === start)?.end ?? end
}

/** A stored reservation or hold, in the engine's terms. */
export function toDraft(row: BookingFields): Draft {
  const [entry, items] = [toEntry(row), (row.items ?? []).map(toEntry)]
  return Object.assign(entry, { end: ownEnd(entry, items), items }) as Draft
}
