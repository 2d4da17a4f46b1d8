import { z } from 'zod'

import type { Target } from './Target.js'

import { readInstant } from '../../booking/input/readValues.js'
import { optional, parse, text } from '../../booking/input/schemas.js'
import { MAX_RANGE_DAYS } from '../../booking/input/statedLimits.js'
import { invalid, tooLarge } from '../../booking/Refusal.js'
import { parseDay } from '../../engine/time/day.js'
import { DAY, HOUR } from '../../engine/time/units.js'
import { inParallel } from '../../events/inParallel.js'
import { syncAccount } from '../accounts/syncAccount.js'
import { withAccount } from '../accounts/withAccount.js'
import { consentedAccounts } from './listCalendars.js'

export const rangeSchema = z.object({
  endDate: text,
  externalCalendarId: optional(text),
  startDate: text,
})

/** Syncs the resource's calendars now, and says how that went. A bare `endDate` is included. */
export async function syncRange(target: Target, input: unknown): Promise<void> {
  const { req, resource } = target
  const { endDate, externalCalendarId, startDate } = parse(rangeSchema, input)
  const local = { wholeDays: true, zone: resource.zone }
  const lastDay = parseDay(endDate)
  const start = readInstant(startDate, 'startDate', local)
  const end =
    lastDay === undefined
      ? readInstant(endDate, 'endDate', local)
      : resource.zone.intervalOf({ from: lastDay, to: lastDay }).end
  if (end <= start) throw invalid('endDate', '"endDate" must be after "startDate".')
  if (end - start > MAX_RANGE_DAYS * DAY + HOUR) {
    throw tooLarge('endDate', `A range may cover at most ${MAX_RANGE_DAYS} days.`)
  }

  const accounts = consentedAccounts(target, externalCalendarId)
  await inParallel(accounts, accounts.length, ({ id }) =>
    withAccount(req, id, async (account, signal) => {
      if (account.state !== 'closing') await syncAccount(req, account, signal, { end, start })
    }),
  )
}
