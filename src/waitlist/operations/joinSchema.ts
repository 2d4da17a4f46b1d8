import { z } from 'zod'

import { day, id, optional, zone } from '../../booking/input/schemas.js'
import { bookSchema } from '../../booking/reservations/book.js'

export const joinSchema = z
  .object(bookSchema.shape)
  .pick({
    answers: true,
    bookerLocale: true,
    customer: true,
    endTime: true,
    guest: true,
    guestCount: true,
    location: true,
    notes: true,
    resource: true,
    startTime: true,
  })
  .extend({ date: optional(day), service: id, timezone: optional(zone) })

export type JoinFields = z.output<typeof joinSchema>
