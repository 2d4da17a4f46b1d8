import type { PayloadRequest } from 'payload'

import type { Interval } from '../../engine/intervals.js'
import type { LimitUsage } from '../../engine/Limits.js'
import type { Option, Snapshot } from '../../engine/listSlots.js'
import type { Id } from '../../engine/types.js'
import type { Options } from '../../options/types.js'
import type { Session } from '../Session.js'
import type { Subject } from './loadSubject.js'
import type { EmptyReason, SlotsAnswer } from './toAnswer.js'

import { isPublic } from '../../access/actorOf.js'
import { span } from '../../engine/intervals.js'
import { listSlots } from '../../engine/listSlots.js'
import { partsOf, timeOf } from '../../engine/parts.js'
import { formatDay } from '../../engine/time/day.js'
import { DAY } from '../../engine/time/units.js'
import { optionsOf } from '../../options/optionsOf.js'
import { bookerOf } from '../../store/bookings/loadHistory.js'
import { toDraft } from '../../store/bookings/toDraft.js'
import { bindingFor } from '../bindingFor.js'
import { isTooLate } from '../checks/isTooLate.js'
import { loadSnapshot } from '../checks/loadSnapshot.js'
import { tooLarge } from '../Refusal.js'
import { MAX_SLOTS } from '../statedLimits.js'
import { startTrace } from '../trace.js'
import { loadSubject } from './loadSubject.js'
import { parseSlotsQuery } from './slotsQuery.js'
import { toAnswer, toLimits } from './toAnswer.js'
import { toOptions } from './toOptions.js'

/** All the time that a booking which starts in the range can take. */
function reachOf(options: Option[], range: Interval, packed: boolean): Interval {
  const extremes = options.flatMap(({ partsAt }) => [
    ...partsAt(range.start),
    ...partsAt(range.end),
  ])
  // Packed starts follow from the busy times since their window opened, the day before at worst.
  return span([{ ...range, start: range.start - (packed ? DAY : 0) }, ...extremes.map(timeOf)])
}

function barredBy(
  { actor, moving, service, teams }: Subject,
  options: Options,
): EmptyReason | undefined {
  if (options.enforceActive && !service.active) return 'service_inactive'
  if (teams.length === 0) return 'no_resources'
  if (options.enforceActive && teams.every((team) => team.some(({ active }) => !active))) {
    return 'resource_inactive'
  }
  if (!moving) return undefined
  const isOver = options.statusMachine.terminalStatuses.includes(moving.status ?? '')
  return isOver || (isPublic(actor) && isTooLate(moving, actor, options))
    ? 'too_late_to_move'
    : undefined
}

/** Each limit once, and the daily ones for the first day and for every day with some use. */
function usageOf(
  options: Option[],
  range: Interval,
  { limits }: Snapshot,
): LimitUsage[] | undefined {
  if (!limits) return undefined
  const parts = []
  for (let start = range.start; start < range.end; start += DAY / 2) {
    for (const { partsAt } of options) parts.push(...partsAt(start))
  }
  const usage = limits.usage(parts)
  const firstDay = usage.find(({ day }) => day !== undefined)?.day
  return usage.filter(({ day, used }) => day === undefined || day === firstDay || used > 0)
}

export async function findSlots(
  session: Session,
  input: unknown,
  syncExternal: (req: PayloadRequest, resources: Id[]) => Promise<void>,
): Promise<SlotsAnswer> {
  const { req } = session
  const options = optionsOf(req)
  const query = parseSlotsQuery(input)
  const subject = await loadSubject(session, query)
  const { actor, catalog, moving, service, teams } = subject
  if (query.syncExternal) await syncExternal(req, [...catalog.resources.keys()])

  const zones = [...new Set(teams.map(([lead]) => lead.zone))]
  const zone = query.timezone ?? (zones.length === 1 ? zones[0]! : options.zone)
  const guestCount = query.guestCount ?? moving?.guestCount ?? 1
  const ways = toOptions(subject, { duration: query.duration, guestCount })
  const range = zone.intervalOf(query.days)

  const trace = startTrace(req)
  trace?.('input', {
    days: [query.days.from, query.days.to].map(formatDay),
    guestCount,
    service: service.id,
    teams: teams.map((team) => team.map(({ id }) => id)),
    timezone: zone.name,
  })

  const snapshot = await loadSnapshot(req, {
    // Those who may book outside the hours are still shown the slots within them.
    binding: { ...bindingFor(actor, options), schedule: true },
    booker: bookerOf(moving ?? { customer: actor.kind === 'customer' ? actor.id : undefined }),
    catalog,
    moving: moving && partsOf(toDraft(moving), catalog),
    own: { reservation: moving?.id },
    range: reachOf(ways, range, service.packed),
  })
  const listing = listSlots(ways, { days: query.days, maxSlots: MAX_SLOTS, zone }, snapshot)
  if (!listing) {
    throw tooLarge(
      'endDate',
      `An answer may hold at most ${MAX_SLOTS.toLocaleString('en')} slots. Ask for fewer days.`,
    )
  }

  for (const { day, refusals, ...summary } of trace ? listing.days : []) {
    trace?.('day', { ...summary, date: formatDay(day), refusedFor: [...refusals] })
  }
  trace?.('result', { slots: listing.slots.length })

  const usage = usageOf(ways, range, snapshot)
  return {
    date: query.date === undefined ? undefined : formatDay(query.date),
    guestCount,
    timezone: zone.name,
    ...toAnswer(listing, barredBy(subject, options)),
    limits: usage && toLimits(usage),
  }
}
