import { z } from 'zod'

import type { ExternalCalendarView } from '../operations/showCalendars.js'
import type { ExternalCalendar } from '../types.js'

import { id } from '../../endpoints/openapi/publicAnswers.js'

const [text, flag] = [z.string(), z.boolean()]

export const calendar = z.object({
  id: text,
  name: text.nullable(),
  authUrl: text.nullable(),
  calendarEmail: text.nullable(),
  calendarId: text.nullable(),
  connectionId: text,
  createdAt: z.iso.datetime(),
  lastError: text.nullable(),
  lastSyncedAt: z.iso.datetime().nullable(),
  needsReconnect: flag,
  pending: flag,
  provider: text,
  read: flag,
  ResourceId: id,
  updatedAt: z.iso.datetime(),
  write: flag,
}) satisfies z.ZodType<ExternalCalendarView>

export const calendarLists = z.array(
  z.array(z.object({ id: text, accessRole: text, primary: flag, summary: text })),
) satisfies z.ZodType<ExternalCalendar[][]>
