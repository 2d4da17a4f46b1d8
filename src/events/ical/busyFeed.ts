import type { PayloadRequest } from 'payload'

import type { Interval } from '../../engine/intervals.js'
import type { Zone } from '../../engine/time/Zone.js'
import type { Catalog, Id, Part, Resource } from '../../engine/types.js'
import type { CalendarEntry } from './toCalendar.js'

import { notFound } from '../../booking/Refusal.js'
import { digest, secretsMatch } from '../../booking/requests/secrets.js'
import { Availability } from '../../engine/Availability.js'
import { covers, intersect, merge, overlap } from '../../engine/intervals.js'
import { countNights, nightsOf } from '../../engine/stays.js'
import { DAY } from '../../engine/time/units.js'
import { optionsOf } from '../../options/optionsOf.js'
import { mapPaced, pace } from '../../pacing/pace.js'
import { loadBookings } from '../../store/bookings/loadOccupancy.js'
import { toOccupancy } from '../../store/bookings/toOccupancy.js'
import { loadResource } from '../../store/catalog/loadResource.js'
import { loadServices } from '../../store/catalog/loadServices.js'
import { batchesOf } from '../../store/reading/batchesOf.js'
import { findRows } from '../../store/reading/findRows.js'
import { toId } from '../../store/schema/ids.js'
import { loadTimetable } from '../../store/timetable/loadTimetable.js'
import { toFeed } from './toCalendar.js'

/** Rooms are let far ahead. */
const DAYS_AHEAD = 730

/** It follows from the feed's token and gives nothing of it away. */
export const busyFileOf = (resource: Id, token: string): string =>
  `busy-${Buffer.from(String(resource)).toString('hex')}-${digest(`busy ${token}`).slice(0, 48)}.ics`

async function findResource(req: PayloadRequest, file: string): Promise<Id> {
  const collection = optionsOf(req).slugs.resources
  const id = toId(req.payload, collection, Buffer.from(file.split('-')[1] ?? '', 'hex').toString())
  const [row] =
    id === undefined
      ? []
      : await findRows<{ feedToken?: string; id: Id }>(req, collection, {
          select: { feedToken: true },
          where: { id: { equals: id } },
        })
  if (!row?.feedToken || !secretsMatch(file, busyFileOf(row.id, row.feedToken)))
    throw notFound('feed', 'feed')
  return row.id
}

/** A rental site counts in nights, and would take a buffer for one more. */
function asShown(part: Part, services: Catalog['services'], zone: Zone): Part {
  const buffers = { after: 0, before: 0 }
  if (part.dayZone) return { ...part, buffers }
  const isStay = services.get(part.service)?.stay && countNights(part, zone) > 0
  return isStay ? { ...part, buffers, ...zone.intervalOf(nightsOf(part, zone)) } : part
}

/** Synced blocks are left out, or they would echo between two sites for ever. */
async function loadBusy(
  req: PayloadRequest,
  catalog: Catalog,
  resource: Resource,
  range: Interval,
): Promise<Interval[]> {
  const timetable = await loadTimetable(req, catalog, range)
  const synced = await findRows(req, optionsOf(req).slugs.blocks, {
    select: {},
    where: { reasonType: { equals: 'EXT' }, resource: { equals: resource.id } },
  })
  const syncedIds = new Set<Id | undefined>(synced.map(({ id }) => id))
  const own = { ...timetable, blocks: timetable.blocks.filter(({ id }) => !syncedIds.has(id)) }
  const availability = new Availability(own, range)
  const ways: Interval[][] = []
  for (const id of resource.services.length > 0 ? resource.services : [undefined]) {
    const { blocks, layers } = await pace(
      availability.layOut(resource, id === undefined ? id : catalog.services.get(id)),
    )
    ways.push(
      merge([
        ...blocks.flatMap(({ blocked }) => blocked),
        ...layers.flatMap(({ closures }) => closures),
      ]),
    )
  }
  // When it can be had for none of its services.
  const closed = ways.reduce((all, each) => intersect(all, each))

  const found = (await loadBookings(req, catalog, range, {})).filter(
    ({ kind }) => kind === 'reservation',
  )
  const services = await loadServices(req, [
    ...new Set(found.flatMap(({ parts }) => parts.map(({ service }) => service))),
  ])
  const bookings = await mapPaced(found, (booking) => ({
    ...booking,
    parts: booking.parts.map((part) => asShown(part, services, resource.zone)),
  }))
  const full = (await toOccupancy(bookings, catalog)).fullTimes(resource, 1)
  return [...full, ...closed].filter((time) => overlap(time, range))
}

/** When the resource cannot be had, and nothing about who has it or why. */
export async function busyFeed(req: PayloadRequest, file: string): Promise<string> {
  const id = await findResource(req, file)
  const resource = await loadResource(req, id)
  if (!resource) throw notFound('feed', 'feed')
  const catalog = {
    resources: new Map([[id, resource]]),
    services: await loadServices(req, resource.services),
  }
  const { zone } = resource
  const today = zone.dayOf(Date.now())
  const busy = await loadBusy(
    req,
    catalog,
    resource,
    zone.intervalOf({ from: today - 1, to: today + DAYS_AHEAD }),
  )

  const isDays = ({ end, start }: Interval): boolean =>
    [start, end].every((instant) => zone.toInstant(zone.dayOf(instant) * DAY) === instant)
  const days = merge(busy.filter(isDays))
  const times = [...days, ...merge(busy.filter((each) => !isDays(each) && !covers(days, each)))]
  const entries = await mapPaced(
    times.sort((a, b) => a.start - b.start),
    (time): CalendarEntry => ({
      sequence: 0,
      stamp: new Date(),
      status: 'CONFIRMED',
      summary: 'Not available',
      time: { ...time, dayZone: isDays(time) ? zone : undefined },
      uid: `${digest([file, time.start, time.end].join()).slice(0, 24)}@payload-plugin-reserve`,
    }),
  )
  return pace(toFeed(batchesOf(entries, 50), 'Availability'))
}
