import type { PayloadRequest } from 'payload'

import type { Overview, SetUp } from '../../booking/desk/types.js'
import type { Day } from '../../engine/time/day.js'
import type { Id } from '../../engine/types.js'

import { agenda as loadAgenda } from '../../booking/desk/agenda.js'
import { effectiveTimezone } from '../../booking/desk/effectiveTimezone.js'
import { overview } from '../../booking/desk/overview.js'
import { openSession } from '../../booking/Session.js'
import { asQuery, weekOf } from '../../engine/time/periods.js'
import { Zone } from '../../engine/time/Zone.js'
import { optionsOf } from '../../options/optionsOf.js'
import { touchesDay } from '../calendar/Board.js'

export type Summary = {
  /** Today's bookings, by status. */
  counts: [status: string, count: number][]
  next?: { booker: string; day: Day; id: Id; service: string; start: number }
  pending: number
  setUp?: SetUp
  timezone: string
  today: Day
  /** How much of each day's open time is booked, from 0 to 1. Undefined where nothing is open. */
  week: { day: Day; share?: number }[]
}

/** Each resource counts by its hours, however many places it has. */
function shareOf({ resources }: Overview, index: number): number | undefined {
  let [open, taken] = [0, 0]
  for (const { days, quantity } of resources) {
    for (const { blocked, end, remaining, start } of days?.[index] ?? []) {
      if (blocked) continue
      open += end - start
      taken += (end - start) * (1 - remaining / quantity)
    }
  }
  return open > 0 ? taken / open : undefined
}

export async function loadSummary(req: PayloadRequest): Promise<Summary> {
  const { calendar, statusMachine: machine } = optionsOf(req)
  const session = await openSession({ overrideAccess: false, req })
  const now = Date.now()
  const today = Zone.find((await effectiveTimezone(session, {})).timeZone)!.dayOf(now)
  const week = weekOf(today, calendar.weekStartsOn)

  const [agenda, use] = await Promise.all([
    loadAgenda(session, asQuery({ from: today, to: today + 7 })),
    overview(session, asQuery(week)),
  ])
  const zone = Zone.find(agenda.timezone)!
  const todays = agenda.bookings.filter(({ parts }) =>
    parts.some((part) => touchesDay(part, today, zone)),
  )
  const next = agenda.bookings.find(
    ({ parts, status }) => parts[0].start > now && !machine.terminalStatuses.includes(status),
  )
  return {
    counts: machine.statuses
      .map((status): [string, number] => [
        status,
        todays.filter((each) => each.status === status).length,
      ])
      .filter(([, count]) => count > 0),
    next: next && {
      booker: next.booker,
      day: zone.dayOf(next.parts[0].start),
      id: next.id,
      service: agenda.choices.services.find(({ id }) => id === next.service)?.name ?? '',
      start: next.parts[0].start,
    },
    pending: agenda.pending,
    setUp: agenda.setUp,
    timezone: zone.name,
    today,
    week: Array.from({ length: 7 }, (_, index) => ({
      day: week.from + index,
      share: shareOf(use, index),
    })),
  }
}
