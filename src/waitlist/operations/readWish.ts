import type { PayloadRequest } from 'payload'

import type { Session } from '../../booking/Session.js'
import type { Interval } from '../../engine/intervals.js'
import type { Snapshot } from '../../engine/judge.js'
import type { Option } from '../../engine/openStarts.js'
import type { Steps } from '../../engine/Steps.js'
import type { Catalog, Resource, Service, Violation } from '../../engine/types.js'
import type { EntryRow } from '../entries.js'
import type { JoinFields } from './joinSchema.js'

import { bindingFor } from '../../booking/callers/bindingFor.js'
import { requireTenant } from '../../booking/callers/requireTenant.js'
import { rangeOf } from '../../booking/checks/loadRuleContext.js'
import { loadSnapshot } from '../../booking/checks/loadSnapshot.js'
import { readId, readInstant } from '../../booking/input/readValues.js'
import { place } from '../../booking/placement/place.js'
import { requireLocation } from '../../booking/placement/requireLocation.js'
import { conflict, invalid } from '../../booking/Refusal.js'
import { refuseAny } from '../../booking/violations/refuse.js'
import { judgeRequest } from '../../engine/judgeRequest.js'
import { Occupancy } from '../../engine/Occupancy.js'
import { checkCapacity } from '../../engine/rules/checkCapacity.js'
import { formatDay } from '../../engine/time/day.js'
import { verdictsOf } from '../../engine/verdicts.js'
import { optionsOf } from '../../options/optionsOf.js'
import { mapPaced, pace } from '../../pacing/pace.js'
import { say } from '../../translations/translate.js'
import { statusNow, wantedTime } from '../entries.js'
import { firstFit, optionsForEntry, reachOfEntry, resourcesFitting } from '../offers/planOffers.js'

type Wished = Pick<
  EntryRow,
  'date' | 'endTime' | 'guestCount' | 'location' | 'resource' | 'service' | 'startTime'
>

/** What is wanted, with a resource that could give it. */
export async function readWish(
  { actor, req }: Session,
  fields: JoinFields,
  service: Service,
  catalog: Catalog,
): Promise<{ lead: Resource; wish: Wished }> {
  const { date, endTime, guestCount = 1, location } = fields
  if ((date === undefined) === (fields.startTime === undefined))
    throw invalid('startTime', 'Give either "startTime" or "date".')
  const resource =
    fields.resource === undefined ? undefined : readId(req, 'resource', fields.resource)
  const fitting = resourcesFitting({ location, resource, service: service.id }, catalog)
  const [lead] = fitting
  if (!lead) {
    await requireLocation(req, location)
    throw invalid('resource', say(req, 'errorNotOffered'), 'service_not_offered')
  }
  await requireTenant(req, actor, lead)
  const shared = {
    guestCount,
    location: location === undefined ? null : lead.location?.id,
    resource,
    service: service.id,
  }
  const iso = ({ end, start }: Interval): Pick<Wished, 'endTime' | 'startTime'> => ({
    endTime: new Date(end).toISOString(),
    startTime: new Date(start).toISOString(),
  })

  // A day of whole days or nights has only one start.
  const isByDay = Boolean(service.stay) || service.durationType === 'full-day'
  if (date !== undefined && !isByDay) {
    return {
      lead,
      wish: {
        ...shared,
        ...iso(lead.zone.intervalOf({ from: date, to: date })),
        date: formatDay(date),
      },
    }
  }
  const startTime = fields.startTime ?? formatDay(date!)
  if (!isByDay && fitting.some(({ zone }) => zone !== lead.zone))
    readInstant(startTime, 'startTime', { wholeDays: false })
  const { parts } = place(req, catalog, {
    fields: { endTime, guestCount, resource: lead.id, service: service.id, startTime },
    trusted: false,
  })
  rangeOf(parts)
  return { lead, wish: { ...shared, ...iso(parts[0]) } }
}

/** What a cancellation, or staff, could take out of the way. */
const mayPass = ({ code, setting }: Violation): boolean =>
  ['blocked', 'external_busy', 'slot_taken'].includes(code) || setting === 'maxBookingsPerDay'

/** One waits only for what cannot be booked now, and could be once it is free. */
export async function requireTaken(
  req: PayloadRequest,
  entry: EntryRow,
  service: Service,
  catalog: Catalog,
): Promise<void> {
  const [options, time] = [optionsForEntry(entry, service, catalog), wantedTime(entry)]
  const snapshot = await loadSnapshot(req, {
    binding: bindingFor({ kind: 'guest' }, optionsOf(req)),
    catalog,
    range: reachOfEntry(time, options),
  })
  const [wish, empty] = [
    { ...time, date: entry.date },
    { ...snapshot, occupancy: new Occupancy() },
  ]

  const verdicts = entry.date
    ? []
    : await mapPaced(options, ({ partsAt }) => {
        const parts = partsAt(time.start)
        // A class that is there, and a packed start, are on offer because of other bookings.
        const isListed = service.packed || snapshot.occupancy.classOf(parts[0]!)
        const tooSmall = checkCapacity(parts, catalog, empty.occupancy)
        return [
          ...tooSmall,
          ...judgeRequest(parts, empty).filter(
            (each) => !mayPass(each) && !(isListed && each.code === 'not_listed'),
          ),
        ]
      })
  if (verdicts.length > 0 && verdicts.every(({ length }) => length > 0))
    refuseAny(req, verdicts[0]!, catalog)
  if (await pace(firstFit(wish, options, -Infinity, snapshot)))
    throw conflict('startTime', say(req, 'waitlistErrorFree'), 'slot_free')
  if (statusNow(req, entry) === 'lapsed')
    throw conflict('startTime', say(req, 'waitlistErrorLate'), 'waitlist_closed')
  if (entry.date && !(await pace(hasStarts(options, time, empty))))
    throw invalid('date', say(req, 'slotsNone'), 'outside_schedule')
}

function* hasStarts(options: Option[], day: Interval, empty: Snapshot): Steps<boolean> {
  for (const option of options) {
    for (const { refusal } of (yield* verdictsOf(option, day, empty)).verdicts) {
      if (!refusal || refusal === 'blocked' || refusal === 'external_busy') return true
      yield
    }
  }
  return false
}
