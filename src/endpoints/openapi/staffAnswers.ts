import { z } from 'zod'

import type { ClassChanged } from '../../booking/classes/cancelClass.js'
import type { Conflicts } from '../../booking/desk/conflicts.js'
import type { Explanation } from '../../booking/desk/explain.js'
import type { FoundBookings } from '../../booking/desk/searchBookings.js'
import type { SavedPolicy } from '../../booking/policies/savePolicy.js'
import type { BookingHistory } from '../../events/readHistory.js'
import type { Erased } from '../../privacy/erase.js'
import type { PersonalData } from '../../privacy/personalData.js'

import { id, reservation } from './publicAnswers.js'

const [text, flag] = [z.string(), z.boolean()]

export const customers = z.array(z.looseObject({ id }))

export const explanation = z.object({
  bookable: flag,
  reasons: z.array(
    z.object({
      id: id.optional(),
      code: text,
      collection: text.optional(),
      message: text,
      setting: text.optional(),
    }),
  ),
}) satisfies z.ZodType<Explanation>

export const conflicts = z.object({
  conflicts: z.array(z.object({ reasons: explanation.shape.reasons, reservation })),
}) satisfies z.ZodType<Conflicts>

export const classChanged = z.object({
  reservations: z.array(reservation),
}) satisfies z.ZodType<ClassChanged>

export const foundBookings = z.object({
  bookings: z.array(
    z.object({
      id,
      booker: z.object({
        name: text,
        customer: id.optional(),
        email: text.optional(),
        phone: text.optional(),
      }),
      bookingCode: text.optional(),
      endTime: text,
      fullDayZone: text.optional(),
      resource: text,
      service: text,
      startTime: text,
      status: text,
    }),
  ),
  hasMore: flag,
}) satisfies z.ZodType<FoundBookings>

export const changeHistory = z.object({
  changes: z.array(
    z.object({
      name: text.optional(),
      at: text,
      by: z.enum(['customer', 'guest', 'server', 'staff']),
      changes: z.array(z.object({ field: text, from: id.nullish(), to: id.nullish() })),
      kind: z.enum(['changed', 'created', 'erased']),
    }),
  ),
  messages: z.array(
    z.object({
      at: text,
      kind: text,
      recipient: text.nullish(),
      state: z.enum(['delivered', 'failed', 'pending', 'skipped']),
    }),
  ),
}) satisfies z.ZodType<BookingHistory>

export const erased = z.object({
  customers: z.number(),
  reservations: z.number(),
}) satisfies z.ZodType<Erased>

const docs = z.array(z.looseObject({}))

export const personalData = z.looseObject({
  customers: docs,
  deliveries: docs,
  holds: docs,
  reservations: docs,
  versions: docs,
}) satisfies z.ZodType<PersonalData>

export const policy = z.object({ id, version: text }) satisfies z.ZodType<SavedPolicy>

export const view = z
  .looseObject({})
  .describe("Only the plugin's own components should rely on its shape.")

export const timezone = z.object({ timeZone: text })
