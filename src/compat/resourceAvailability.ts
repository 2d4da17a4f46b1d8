import type { PayloadRequest } from 'payload'

import { z } from 'zod'

import type { Session } from '../booking/Session.js'
import type { Interval } from '../engine/intervals.js'
import type { Id, Resource } from '../engine/types.js'

import { requireResource } from '../booking/callers/requireResource.js'
import { loadRuleContext } from '../booking/checks/loadRuleContext.js'
import { readInstant } from '../booking/input/readValues.js'
import { dateTime, id, parse } from '../booking/input/schemas.js'
import { invalid } from '../booking/Refusal.js'
import { requireStaffOrOwner } from '../booking/Session.js'
import { intersect, overlap } from '../engine/intervals.js'
import { placesOf } from '../engine/Occupancy.js'
import { openHours } from '../engine/overview.js'
import { distinctParts, timeOf } from '../engine/parts.js'
import { daysOf, formatDay, utcDayOf } from '../engine/time/day.js'
import { DAY } from '../engine/time/units.js'
import { Zone } from '../engine/time/Zone.js'
import { optionsOf } from '../options/optionsOf.js'
import { mapPaced } from '../pacing/pace.js'
import { loadBookings } from '../store/bookings/loadOccupancy.js'
import { loadCatalog } from '../store/catalog/loadCatalog.js'
import { findRows } from '../store/reading/findRows.js'

export const resourceAvailabilitySchema = z.object({ end: dateTime, resource: id, start: dateTime })

type Exception = {
  date: string
  endDate?: null | string
  reason?: null | string
  type?: null | string
}

const MAX_DAYS = 90

const toIso = ({ end, start }: Interval): { end: string; start: string } => ({
  end: new Date(end).toISOString(),
  start: new Date(start).toISOString(),
})

async function loadExceptions(req: PayloadRequest, resource: Id): Promise<Exception[]> {
  const schedules = await findRows<{ exceptions?: Exception[]; id: Id }>(
    req,
    optionsOf(req).slugs.schedules,
    {
      select: { exceptions: true },
      where: { active: { not_equals: false }, resource: { equals: resource } },
    },
  )
  return schedules.flatMap(({ exceptions }) => exceptions ?? [])
}

/** One resource's hours, days off and busy time. Blocks are among `external`. */
export async function resourceAvailability(session: Session, input: unknown): Promise<object> {
  requireStaffOrOwner(session)
  const { req } = session
  const query = parse(resourceAvailabilitySchema, input)
  const resource = await requireResource(session, query.resource)
  const read = (name: 'end' | 'start'): number =>
    readInstant(query[name], name, { wholeDays: true, zone: Zone.find('UTC') })
  const range = { end: read('end'), start: read('start') }
  if (range.end <= range.start || range.end - range.start > MAX_DAYS * DAY) {
    throw invalid('end', `"end" must be after "start", by at most ${MAX_DAYS} days.`)
  }

  const { zone } = resource
  const days = zone.daysOf(range)
  const catalog = await loadCatalog(req, { resources: [resource.id], services: resource.services })
  const { availability } = await loadRuleContext(req, catalog, zone.intervalOf(days))
  const parts = (await loadBookings(req, catalog, range, {})).flatMap((booking) =>
    booking.isIdle ? [] : distinctParts(booking.parts),
  )
  const exceptions = await loadExceptions(req, resource.id)
  const open = openHours(availability, resource, []) ?? []
  const external: object[] = []
  for (const blocks of availability.calendarOf(resource).blocks) {
    await mapPaced(blocks.during(range), (block) =>
      external.push({ ...toIso(block), label: block.label }),
    )
  }
  const busyOn = (its: Resource): Promise<object[]> =>
    mapPaced(
      parts.filter((part) => part.resource === its.id && overlap(timeOf(part), range)),
      (part) => ({ ...toIso(timeOf(part)), units: placesOf(part, its) }),
    )

  return {
    busy: await busyOn(resource),
    capacityMode: resource.perGuest ? 'per-guest' : 'per-reservation',
    days: daysOf(days).map((day) => {
      const time = zone.intervalOf({ from: day, to: day })
      const isOn = ({ date, endDate }: Exception): boolean =>
        utcDayOf(Date.parse(date)) <= day && day <= utcDayOf(Date.parse(endDate ?? date))
      return {
        date: formatDay(day),
        shiftWindows: intersect(open, [time]).map(toIso),
        timeOff: exceptions.filter(isOn).map(({ reason, type }) => ({
          ...toIso({ ...time, end: time.end - 1 }),
          reason: reason ?? undefined,
          type: type ?? undefined,
        })),
      }
    }),
    external,
    quantity: resource.quantity,
    requiredPools: await Promise.all(
      [...catalog.resources.values()]
        .filter((each) => each.id !== resource.id)
        .map(async (pool) => ({ busy: await busyOn(pool), quantity: pool.quantity })),
    ),
    timeZone: zone.name,
  }
}
