import type { Part } from '../../engine/types.js'
import type { BookingFields, EntryFields, ItemFields } from '../../store/rows.js'
import type { Placement } from './place.js'

import { MINUTE } from '../../engine/time/units.js'
import { isBlank } from '../input/readValues.js'

const entryOf = (part: Part): EntryFields => ({
  bufferTimeAfter: part.buffers.after / MINUTE,
  bufferTimeBefore: part.buffers.before / MINUTE,
  classLead: part.classLead ?? null,
  endTime: new Date(part.end).toISOString(),
  fullDayZone: part.dayZone?.name ?? null,
  resource: part.resource,
  startTime: new Date(part.start).toISOString(),
})

/** What to store. Items get their times, which the index needs, and go on inheriting the rest. */
export function toFields({ parts: [main, ...others], rows }: Placement): BookingFields {
  const items = others.map((part): ItemFields => {
    const row = part.item === undefined ? {} : rows[part.item]!
    return {
      ...row,
      ...entryOf(part),
      guestCount: isBlank(row.guestCount) && part.guests === main.guests ? null : part.guests,
      requiredByService: part.required ?? null,
      service: isBlank(row.service) && part.service === main.service ? null : part.service,
    }
  })
  return { ...entryOf(main), guestCount: main.guests, items, service: main.service }
}
