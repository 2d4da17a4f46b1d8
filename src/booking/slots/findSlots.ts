import type { PayloadRequest } from 'payload'

import type { Interval } from '../../engine/intervals.js'
import type { Option } from '../../engine/openStarts.js'
import type { Service } from '../../engine/types.js'
import type { Booker } from '../../store/people/Booker.js'
import type { Question } from '../checks/loadSnapshot.js'
import type { Session } from '../Session.js'
import type { Subject } from './loadSubject.js'
import type { SlotsQuery } from './slotsQuery.js'
import type { EmptyReason, SlotsAnswer } from './toAnswer.js'

import { isPublic } from '../../access/actorOf.js'
import { span } from '../../engine/intervals.js'
import { listSlots } from '../../engine/listSlots.js'
import { partsOf, timeOf } from '../../engine/parts.js'
import { priceSlots } from '../../engine/priceSlots.js'
import { leastNights } from '../../engine/stays.js'
import { formatDay } from '../../engine/time/day.js'
import { DAY } from '../../engine/time/units.js'
import { optionsOf } from '../../options/optionsOf.js'
import { wideReads } from '../../pacing/lanes.js'
import { pace } from '../../pacing/pace.js'
import { toDraft } from '../../store/bookings/toDraft.js'
import { bookerOf } from '../../store/people/Booker.js'
import { toId } from '../../store/schema/ids.js'
import { bindingFor } from '../callers/bindingFor.js'
import { bookerFor, readableBooker } from '../callers/bookerFor.js'
import { loadSnapshot } from '../checks/loadSnapshot.js'
import { noticeFor } from '../checks/noticeFor.js'
import { startTrace } from '../checks/trace.js'
import { readId } from '../input/readValues.js'
import { MAX_SLOTS } from '../input/statedLimits.js'
import { sameValue } from '../placement/fingerprint.js'
import { requireStaff } from '../Session.js'
import { countBookings, isAtDesk } from './countBookings.js'
import { limitWork, tooManySlots } from './limitWork.js'
import { loadSubject } from './loadSubject.js'
import { parseSlotsQuery, periodOf } from './slotsQuery.js'
import { toAnswer, toLimits } from './toAnswer.js'
import { toOptions } from './toOptions.js'
import { usageOf } from './usageOf.js'

const FEW_DAYS = 62

/** All the time that a booking which starts in the range can take. */
export function reachOf(options: Option[], range: Interval, service: Service): Interval {
  const { packed, stay, variants } = service
  // A season within the range may ask for more nights than its last day does.
  const nights = Math.max(
    0,
    ...(stay && variants ? [service, ...variants.values()].map(leastNights) : []),
  )
  const extremes = options.flatMap(({ partsAt }) => [
    ...partsAt(range.start),
    // The last day may have a length of its own.
    ...partsAt(range.end - 1),
    ...partsAt(range.end),
  ])
  // Packed starts follow from the busy times since their window opened, the day before at worst.
  return span([
    { end: range.end + nights * DAY, start: range.start - (packed ? DAY : 0) },
    ...extremes.map(timeOf),
  ])
}

export async function barredBy(
  req: PayloadRequest,
  { actor, moving, service, teams }: Subject,
): Promise<EmptyReason | undefined> {
  const options = optionsOf(req)
  if (options.enforceActive && !service.active) return 'service_inactive'
  if (teams.length === 0) return 'no_resources'
  if (options.enforceActive && teams.every((team) => team.some(({ active }) => !active))) {
    return 'resource_inactive'
  }
  if (!moving) return undefined
  const isOver = options.statusMachine.terminalStatuses.includes(moving.status ?? '')
  return isOver || (isPublic(actor) && (await noticeFor(req, moving, actor)).isPast)
    ? 'too_late_to_move'
    : undefined
}

/** Whose limits hide slots: those of the booking being moved, of a customer that staff name, or the caller's. */
export async function bookerIn(
  session: Session,
  { actor, moving }: Subject,
  { customer }: SlotsQuery,
): Promise<Booker | undefined> {
  const isOwn = actor.kind === 'customer' && sameValue(customer, actor.id)
  if (customer !== undefined && !isOwn) requireStaff(session)
  if (moving) return bookerOf(moving)
  return isPublic(actor) ? bookerFor(session.req, actor, {}) : readableBooker(session, customer)
}

export async function findSlots(session: Session, input: unknown): Promise<SlotsAnswer> {
  const { req } = session
  const options = optionsOf(req)
  const query = parseSlotsQuery(input)
  const isShort = (query.endDate ?? 0) - (query.startDate ?? 0) < FEW_DAYS
  // The days are each resource's own, and no zone is known yet. Blocks that are about to be synced are read after that.
  const [from, to] = [query.date ?? query.startDate, query.date ?? query.endDate]
  const around =
    from === undefined || query.syncExternal
      ? undefined
      : { end: (to! + 3) * DAY, start: (from - 2) * DAY }
  const subject = await (isShort
    ? loadSubject(session, query, around)
    : wideReads.run(() => loadSubject(session, query)))
  const { actor, catalog, moving, service, teams } = subject
  for (const { refreshBusy } of query.syncExternal ? options.extensions : []) {
    await refreshBusy?.(req, [...catalog.resources.keys()])
  }

  const zones = [...new Set(teams.map(([lead]) => lead.zone))]
  const zone = query.timezone ?? (zones.length === 1 ? zones[0]! : options.zone)
  const guestCount = query.guestCount ?? moving?.guestCount ?? 1
  const ways = toOptions(subject, { duration: query.duration, guestCount, nights: query.nights })
  const { days, within } = periodOf(query, zone)
  const range = zone.intervalOf(days)

  const trace = startTrace(req)
  trace?.('input', {
    days: [days.from, days.to].map(formatDay),
    guestCount,
    service: service.id,
    teams: teams.map((team) => team.map(({ id }) => id)),
    timezone: zone.name,
  })

  const showsCounts = await isAtDesk(session, subject)
  const question: Question = {
    // Those who may book outside the hours are still shown the slots within them.
    binding: { ...bindingFor(actor, options), schedule: true },
    booker: await bookerIn(session, subject, query),
    catalog,
    isNameless: !moving && !showsCounts,
    moving: moving && partsOf(toDraft(moving), catalog),
    own: { reservation: moving?.id },
    range: reachOf(ways, range, service),
  }
  return limitWork(req, { options: ways, question, range }, async (sized) => {
    const snapshot = await loadSnapshot(req, sized)
    const listing = await pace(
      listSlots(
        ways,
        { days, includeUnavailable: query.includeUnavailable, maxSlots: MAX_SLOTS, within, zone },
        snapshot,
      ),
    )
    if (!listing) throw tooManySlots()
    await pace(priceSlots(listing.slots, ways, catalog))

    for (const { day, refusals, ...summary } of trace ? listing.days : []) {
      trace?.('day', { ...summary, date: formatDay(day), refusedFor: [...refusals] })
    }
    trace?.('result', { slots: listing.slots.length })

    const { limits, occupancy } = snapshot
    const counts = showsCounts
      ? await pace(countBookings(subject, occupancy, range, zone))
      : undefined
    return {
      date: query.date === undefined ? undefined : formatDay(query.date),
      service: service.id,
      resource: query.resource === undefined ? null : readId(req, 'resource', query.resource),
      location:
        query.location === undefined
          ? null
          : (teams[0]?.[0].location?.id ??
            toId(req.payload, options.slugs.locations, query.location) ??
            null),
      startDate: formatDay(days.from),
      endDate: formatDay(days.to),
      guestCount,
      timezone: zone.name,
      ...(await pace(
        toAnswer(listing, {
          barred: await barredBy(req, subject),
          counts,
          isStay: Boolean(service.stay),
          zone,
        }),
      )),
      limits: limits && toLimits(await pace(usageOf(ways, range, { catalog, limits }))),
    }
  })
}
