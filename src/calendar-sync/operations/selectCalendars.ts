import { randomUUID } from 'node:crypto'
import { z } from 'zod'

import type { ExternalCalendar } from '../types.js'
import type { ExternalCalendarView } from './showCalendars.js'
import type { Target } from './Target.js'

import { expected, optional, parse, text } from '../../booking/input/schemas.js'
import { invalid } from '../../booking/Refusal.js'
import { optionsOf } from '../../options/optionsOf.js'
import { insertRow, updateRow } from '../../store/writing/writeRows.js'
import { syncSoon } from '../accounts/syncAccount.js'
import { withAccount } from '../accounts/withAccount.js'
import { isWritable } from '../types.js'
import { dropCalendar } from './disconnect.js'
import { calendarsIn, consentedAccounts } from './listCalendars.js'
import { showCalendars } from './showCalendars.js'
import { reload } from './Target.js'

export const selectSchema = z.object({
  externalCalendarId: optional(text),
  readCalendarIds: optional(
    z.array(text, { error: expected('a list') }).max(50, 'may list at most 50'),
  ),
  /** Left out: as it is. Null or empty: none. */
  writeCalendarId: text.nullish(),
})

export function pickCalendar(
  listed: ExternalCalendar[],
  given: string,
  field: string,
): ExternalCalendar {
  const typed = given.trim()
  const isMeant = ({ id, primary }: ExternalCalendar): boolean =>
    id === typed ||
    (primary && typed === 'primary') ||
    (id.includes('@') && id === typed.toLowerCase())
  const found = listed.find(isMeant)
  if (!found) throw invalid(field, `This account has no calendar "${typed.slice(0, 200)}".`)
  return found
}

function choose(
  listed: ExternalCalendar[],
  readIds: string[],
  writeId?: null | string,
): { read: ExternalCalendar[]; write?: ExternalCalendar } {
  // At a CalDAV server, the primary calendar can be deleted.
  const primary = listed.some((each) => each.primary) ? ['primary'] : []
  const read = [
    ...new Set([...primary, ...readIds].map((id) => pickCalendar(listed, id, 'readCalendarIds'))),
  ]
  const write = writeId ? pickCalendar(listed, writeId, 'writeCalendarId') : undefined
  if (write && !isWritable(write)) {
    throw invalid('writeCalendarId', `This account may not write to "${write.summary}".`)
  }
  if (write && !read.includes(write)) {
    throw invalid('writeCalendarId', 'The calendar to write to must be among those to read.')
  }
  return { read, write }
}

/** Sets which of an account's calendars are read, and which one is written to. */
export async function selectCalendars(
  target: Target,
  input: unknown,
  named?: unknown,
): Promise<ExternalCalendarView[]> {
  const { req } = target
  const collection = optionsOf(req).slugs.calendars
  const {
    externalCalendarId = named,
    readCalendarIds,
    writeCalendarId,
  } = parse(selectSchema, input)
  const accounts = consentedAccounts(target, externalCalendarId)
  const { id, provider, resource } =
    accounts.find((each) => each.provider === 'google') ??
    accounts.find((each) => each.provider !== 'ics') ??
    accounts[0]
  const siblings = target.accounts
    .filter((each) => each.provider === provider)
    .map((each) => each.id)

  await withAccount(req, id, async (account, signal) => {
    const listed = await calendarsIn(req, account)
    const { calendars } = await reload(target)
    const own = calendars.filter((each) => each.account === id)
    const current = listed.filter((each) => own.some(({ calendarId }) => calendarId === each.id))
    const { read, write } = choose(
      listed,
      readCalendarIds ?? current.map((each) => each.id),
      writeCalendarId,
    )

    for (const calendar of calendars.filter((each) => siblings.includes(each.account))) {
      const isOwn = own.includes(calendar)
      const isDropped =
        isOwn && calendar.id !== id && !read.some((each) => each.id === calendar.calendarId)
      if (isDropped) await dropCalendar(req, account, calendar, signal)
      else if (write ?? (isOwn && writeCalendarId !== undefined)) {
        await updateRow(req, collection, calendar.id, {
          write: isOwn && calendar.calendarId === write?.id,
        })
      }
    }
    for (const each of read.filter((chosen) => !current.includes(chosen))) {
      const row = { account: id, calendarId: each.id, name: each.summary, resource }
      await insertRow(req, collection, { ...row, id: randomUUID(), write: each === write })
    }
  })
  for (const sibling of siblings) await syncSoon(req, sibling)
  return showCalendars(await reload(target)).filter(({ connectionId }) => connectionId === id)
}
