import type { CollectionSlug, PayloadRequest } from 'payload'

import { z } from 'zod'

import type { Interval } from '../../engine/intervals.js'
import type { Occupancy } from '../../engine/Occupancy.js'
import type { RuleContext } from '../../engine/rules/checkRules.js'
import type { Booking, Id, Violation } from '../../engine/types.js'
import type { ReservationRow } from '../../store/rows.js'
import type { Reservation } from '../reservations/Reservation.js'
import type { Session } from '../Session.js'
import type { Reason } from '../violations/toReasons.js'

import { overlap, span } from '../../engine/intervals.js'
import { distinctParts, footprintOf, isSeat, timeOf } from '../../engine/parts.js'
import { isAboutTime } from '../../engine/rules/checkChange.js'
import { checkRules } from '../../engine/rules/checkRules.js'
import { violationKey } from '../../engine/rules/violationKey.js'
import { seatsOf } from '../../engine/seatsOf.js'
import { DAY } from '../../engine/time/units.js'
import { optionsOf } from '../../options/optionsOf.js'
import { giveWay, mapPaced } from '../../pacing/pace.js'
import { resourcesOf } from '../../store/bookings/findOnResource.js'
import { findReservation } from '../../store/bookings/findReservation.js'
import { loadBookings } from '../../store/bookings/loadOccupancy.js'
import { toDraft } from '../../store/bookings/toDraft.js'
import { toOccupancy } from '../../store/bookings/toOccupancy.js'
import { loadCatalog } from '../../store/catalog/loadCatalog.js'
import { batchesOf } from '../../store/reading/batchesOf.js'
import { findRows } from '../../store/reading/findRows.js'
import { findSettings } from '../../store/reading/findSettings.js'
import { requireResource } from '../callers/requireResource.js'
import { loadRuleContext } from '../checks/loadRuleContext.js'
import { readId } from '../input/readValues.js'
import { day, id, optional, parse } from '../input/schemas.js'
import { MAX_RANGE_DAYS } from '../input/statedLimits.js'
import { toReservation } from '../reservations/Reservation.js'
import { requireStaffOrOwner } from '../Session.js'
import { readDays } from '../slots/slotsQuery.js'
import { toReasons } from '../violations/toReasons.js'
import { businessZone } from './effectiveTimezone.js'
import { loadChoices } from './loadDesk.js'

export const conflictsSchema = z.object({
  endDate: optional(day),
  reservation: optional(id),
  resource: optional(id),
  startDate: optional(day),
})

export type ConflictsInput = z.input<typeof conflictsSchema>

export type Conflicts = { conflicts: { reasons: Reason[]; reservation: Reservation }[] }

const BATCH = 25

/** From now on, and for a year unless the days say otherwise. */
async function rangeIn(
  req: PayloadRequest,
  { endDate, startDate }: z.output<typeof conflictsSchema>,
): Promise<Interval> {
  const zone = await businessZone(req)
  const from = Math.max(startDate ?? 0, zone.dayOf(Date.now()))
  const to = endDate ?? from + MAX_RANGE_DAYS - 1
  readDays(to < from ? (startDate ?? to) : from, to)
  const { end, start } = zone.intervalOf({ from, to })
  return { end, start: Math.max(start, Date.now()) }
}

/** To ask about one booking, only its own days need be read. */
function narrowed(range: Interval, booking?: ReservationRow): Interval {
  if (!booking) return range
  const draft = toDraft(booking)
  const { end, start } = span(
    [draft, ...draft.items].map(
      ({ end = draft.end ?? range.end, start = draft.start ?? range.start }) => ({ end, start }),
    ),
  )
  return { end: Math.min(range.end, end + DAY), start: Math.max(range.start, start - DAY) }
}

/** Hours, blocks and places, for what is still to come of the booking. */
function violationsOf(
  { isIdle, parts }: Booking,
  context: RuleContext,
  occupancy: Occupancy,
): Violation[] {
  const { catalog, now } = context
  const toCome = distinctParts(parts)
    .filter(
      (part) =>
        catalog.resources.has(part.resource) &&
        catalog.services.has(part.service) &&
        timeOf(part).end > now,
    )
    .map((part) =>
      part.start < now ? { ...part, buffers: { ...part.buffers, before: 0 }, start: now } : part,
    )
  const overfull = toCome.filter(
    (part) =>
      !isIdle &&
      (occupancy.freePlaces(catalog.resources.get(part.resource)!, footprintOf(part)) < 0 ||
        (isSeat(part) && (occupancy.classOf(part)?.guests ?? 0) > seatsOf(part, catalog))),
  )
  return [
    ...checkRules(toCome, context).filter(isAboutTime),
    ...overfull.map((part): Violation => ({
      code: 'over_capacity',
      part,
      record: { id: part.resource, kind: 'resource' },
    })),
  ]
}

/** The coming bookings that a later block, closure, synced event or lowered capacity stands against. */
export async function conflicts(session: Session, input: unknown): Promise<Conflicts> {
  requireStaffOrOwner(session)
  const { overrideAccess, req } = session
  const { slugs, statusMachine } = optionsOf(req)
  const query = parse(conflictsSchema, input)
  const only =
    query.reservation === undefined ? undefined : readId(req, 'reservation', query.reservation)
  const one = await findReservation(req, only)
  if (only !== undefined && !one) return { conflicts: [] }
  const range = narrowed(await rangeIn(req, query), one)

  const idsIn = async (collection: CollectionSlug): Promise<Id[]> =>
    (await findSettings(req, collection, { select: {}, where: { id: { exists: true } } })).map(
      (row) => row.id,
    )
  const visible =
    query.resource !== undefined
      ? [(await requireResource(session, query.resource)).id]
      : overrideAccess
        ? await idsIn(slugs.resources)
        : (await loadChoices(session)).resources.map((each) => each.id)
  const resources = one ? resourcesOf(one).filter((each) => visible.includes(each)) : visible
  const whole = await loadCatalog(req, { resources, services: await idsIn(slugs.services) })
  const catalog = {
    ...whole,
    resources: new Map([...whole.resources].filter(([each]) => resources.includes(each))),
  }
  if (catalog.resources.size === 0 || range.end <= range.start) return { conflicts: [] }

  const statuses = statusMachine.statuses.filter(
    (each) => !statusMachine.terminalStatuses.includes(each),
  )
  const bookings = (await loadBookings(req, catalog, range, { idleToo: statuses })).filter(
    ({ kind }) => kind === 'reservation',
  )
  const wanted = bookings.filter(
    (each) =>
      each.active &&
      (only ?? each.id) === each.id &&
      each.parts.some((part) => overlap(timeOf(part), range)),
  )
  if (wanted.length === 0) return { conflicts: [] }
  const end = wanted.reduce(
    (last, { parts }) => Math.max(last, span(parts.map(timeOf)).end),
    range.start,
  )
  const context = await loadRuleContext(req, catalog, {
    end,
    start: Math.min(range.start, span(wanted.map(({ parts }) => span(parts))).start),
  })
  const occupancy = await toOccupancy(bookings, catalog)
  const judged = await mapPaced(
    wanted,
    (each) => [each.id, violationsOf(each, context, occupancy)] as const,
  )
  const violations = new Map(judged.filter(([, found]) => found.length > 0))

  const found: Conflicts['conflicts'] = []
  for (const ids of batchesOf([...violations.keys()], BATCH)) {
    await giveWay()
    const where = { id: { in: ids } }
    const rows = await findRows<ReservationRow>(req, slugs.reservations, {
      select: { acceptedViolations: true },
      where,
    })
    const accepted = new Map(rows.map((row) => [row.id, row.acceptedViolations ?? []]))
    const { docs } = await req.payload.find({
      collection: slugs.reservations,
      depth: 0,
      disableErrors: true,
      overrideAccess,
      pagination: false,
      req,
      where,
    })
    await mapPaced(docs, (doc) => {
      const news = violations
        .get(doc.id)!
        .filter((each) => !accepted.get(doc.id)?.includes(violationKey(each)))
      if (news.length > 0)
        found.push({ reasons: toReasons(req, news, catalog), reservation: toReservation(doc) })
    })
  }
  return {
    conflicts: found.sort((a, b) => a.reservation.startTime.localeCompare(b.reservation.startTime)),
  }
}
