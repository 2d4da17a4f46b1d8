import type { PayloadRequest } from 'payload'

import type { Id } from '../../engine/types.js'
import type { CalendarEntry } from './toCalendar.js'

import { notFound } from '../../booking/Refusal.js'
import { uidOf } from '../../engine/calendarText.js'
import { awaitsConfirmation } from '../../engine/status.js'
import { DAY } from '../../engine/time/units.js'
import { optionsOf } from '../../options/optionsOf.js'
import { findOnResource } from '../../store/bookings/findOnResource.js'
import { loadDetails, placeNameOf } from '../../store/loadDetails.js'
import { nameOf } from '../../store/nameOf.js'
import { toCalendar } from './toCalendar.js'

const DAYS_BACK = 30
const DAYS_AHEAD = 366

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

/** The bookings of the resource whose secret file name this is, as an iCalendar file. */
export async function resourceFeed(req: PayloadRequest, file: string): Promise<string> {
  const { statusMachine } = optionsOf(req)
  const { id, name } = await findResource(req, file)
  const now = Date.now()
  const shown = await findOnResource(req, id, {
    endTime: { greater_than: new Date(now - DAYS_BACK * DAY).toISOString() },
    startTime: { less_than: new Date(now + DAYS_AHEAD * DAY).toISOString() },
  })
  const details = await loadDetails(req, shown)

  const entries = shown.flatMap((row) => {
    const booker = details.bookerOf(row)
    const parts = details.partsOf(row).filter(({ resource }) => resource === id)
    return parts.map((part, index): CalendarEntry => ({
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
  return toCalendar(entries, { name })
}
