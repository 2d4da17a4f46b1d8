import type { Id } from './types.js'

/** A booking's UID in calendar files. SQLite reuses a deleted row's id, and two sites share ids. */
export const uidOf = ({ createdAt, id }: { createdAt?: unknown; id: Id }, suffix = ''): string =>
  `${String(id).replace(/[^\w-]/g, '')}-${Date.parse(createdAt as string)}${suffix}@payload-plugin-reserve`

/** With plain line breaks, and without the control characters that such a file may not hold. */
export const asCalendarText = (text = ''): string =>
  text.replace(/\r\n?/g, '\n').replace(/[^\P{Cc}\n\t]/gu, '')
