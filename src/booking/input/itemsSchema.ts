import { z } from 'zod'

import { count, dateTime, expected, id, optional } from './schemas.js'

function fromJson(value: unknown): unknown {
  try {
    return typeof value === 'string' ? JSON.parse(value) : value
  } catch {
    return value
  }
}

const item = z.object(
  {
    endTime: optional(dateTime),
    guestCount: optional(count),
    resource: id,
    service: optional(id),
    startTime: optional(dateTime),
  },
  { error: expected('an object') },
)

/** A booking's further items, for a hold or a quote. In a query they are JSON. */
export const itemsSchema = optional(
  z.preprocess(
    (value: string | z.input<typeof item>[]) => fromJson(value),
    z.array(item, { error: expected('a list') }),
  ),
)
