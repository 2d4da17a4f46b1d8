import type { PayloadRequest } from 'payload'

import type { Interval } from '../../engine/intervals.js'
import type { Id } from '../../engine/types.js'
import type { CalendarEntry } from './toCalendar.js'

import { notFound } from '../../booking/Refusal.js'
import { digest } from '../../booking/requests/secrets.js'
import { uidOf } from '../../engine/calendarText.js'
import { classKeyOf } from '../../engine/parts.js'
import { awaitsConfirmation } from '../../engine/status.js'
import { DAY } from '../../engine/time/units.js'
import { optionsOf } from '../../options/optionsOf.js'
import { giveWay, pace } from '../../pacing/pace.js'
import { findOnResource } from '../../store/bookings/findOnResource.js'
import { loadBookings } from '../../store/bookings/loadOccupancy.js'
import { loadCatalog } from '../../store/catalog/loadCatalog.js'
import { loadDetails, placeNameOf } from '../../store/details/loadDetails.js'
import { nameOf } from '../../store/details/nameOf.js'
import { batchesOf } from '../../store/reading/batchesOf.js'
import { toFeed } from './toCalendar.js'

const DAYS_BACK = 30
const DAYS_AHEAD = 366
const BATCH = 50

type FeedEntry = CalendarEntry & {
  seat?: { guests: number; key: string; name: string; service: string }
}

/** A class is one event, which lists who is coming. */
function withClassesJoined(entries: FeedEntry[]): CalendarEntry[] {
  const classes = new Map<string, FeedEntry[]>()
  for (const entry of entries) {
    if (entry.seat && !classes.get(entry.seat.key)?.push(entry))
      classes.set(entry.seat.key, [entry])
  }
  const joined = [...classes].map(([key, seats]): CalendarEntry => ({
    ...seats[0]!,
    description: seats.map(({ seat }) => seat!.name).join('\n'),
    sequence: 0,
    stamp: new Date(Math.max(...seats.map(({ stamp }) => stamp.getTime()))),
    status: 'CONFIRMED',
    summary: `${seats[0]!.seat!.service} (${seats.reduce((sum, { seat }) => sum + seat!.guests, 0)})`,
    uid: `class-${digest(key).slice(0, 24)}@payload-plugin-reserve`,
  }))
  return [...entries.filter(({ seat }) => !seat), ...joined]
}

async function findResource(req: PayloadRequest, file: string): Promise<{ id: Id; name: string }> {
  const token = /^([\da-f]{48})\.ics$/.exec(file)?.[1]
  const { docs } = await req.payload.find({
    collection: optionsOf(req).slugs.resources,
    depth: 0,
    pagination: false,
    req,
    select: { name: true },
    where: { feedToken: { equals: token ?? 'none' } },
  })
  if (!docs[0]) throw notFound('feed', 'feed')
  return { id: docs[0].id, name: nameOf(docs[0]) }
}

async function loadEntries(
  req: PayloadRequest,
  id: Id,
  range: Interval,
  bookings: Id[],
): Promise<FeedEntry[]> {
  const { statusMachine } = optionsOf(req)
  const shown = await findOnResource(req, id, {
    endTime: { greater_than: new Date(range.start).toISOString() },
    id: { in: bookings },
    startTime: { less_than: new Date(range.end).toISOString() },
  })
  await giveWay()
  const details = await loadDetails(req, shown)

  return shown.flatMap((row) => {
    const booker = details.bookerOf(row)
    const parts = details.partsOf(row).filter(({ resource }) => resource === id)
    return parts.map((part, index): FeedEntry => ({
      seat: part.classLead
        ? {
            guests: part.guests,
            key: classKeyOf(part)!,
            name: booker.name,
            service: details.service(part.service).name,
          }
        : undefined,
      description: [booker.phone, booker.email, row.notes].filter(Boolean).join('\n'),
      location: placeNameOf(details.resource(id)),
      sequence: row.lastChange?.revision ?? 0,
      stamp: new Date(row.updatedAt!),
      status: awaitsConfirmation(row.status, statusMachine) ? 'TENTATIVE' : 'CONFIRMED',
      summary: [details.service(part.service).name, booker.name].filter(Boolean).join(': '),
      time: part,
      uid: uidOf(row, index > 0 ? `-${index}` : ''),
    }))
  })
}

/** The bookings of the resource whose secret file name this is, as an iCalendar file. */
export async function resourceFeed(req: PayloadRequest, file: string): Promise<string> {
  const { statuses } = optionsOf(req).statusMachine
  const { id, name } = await findResource(req, file)
  const now = Date.now()
  const range = { end: now + DAYS_AHEAD * DAY, start: now - DAYS_BACK * DAY }

  // A year's whole rows are too many to read at once, so their times are read first.
  const catalog = await loadCatalog(req, { resources: [id], services: [] })
  await giveWay()
  const ids = (await loadBookings(req, catalog, range, { statuses }))
    .filter(({ kind }) => kind === 'reservation')
    .sort((a, b) => a.parts[0]!.start - b.parts[0]!.start)
    .map((booking) => booking.id)
  const batches: FeedEntry[][] = []
  for (const batch of batchesOf(ids, BATCH)) {
    await giveWay()
    batches.push(await loadEntries(req, id, range, batch))
  }
  return pace(toFeed(batchesOf(withClassesJoined(batches.flat()), BATCH), name))
}
