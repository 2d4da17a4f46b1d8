import type { Payload, PayloadRequest } from 'payload'

import { createLocalReq } from 'payload'

import type { EmptyReason } from '../booking/slots/toAnswer.js'
import type { Id } from '../engine/types.js'
import type { ResolvedItem } from './resolveReservationItems.js'

import { loadRuleContext } from '../booking/checks/loadRuleContext.js'
import { findHold } from '../booking/holds/conversion.js'
import { readId } from '../booking/input/readValues.js'
import { notFound } from '../booking/Refusal.js'
import { openSession } from '../booking/Session.js'
import { findSlots } from '../booking/slots/findSlots.js'
import { firstOverlap } from '../engine/intervals.js'
import { Occupancy, placesOf } from '../engine/Occupancy.js'
import { footprintOf } from '../engine/parts.js'
import { formatDay } from '../engine/time/day.js'
import { MINUTE } from '../engine/time/units.js'
import { Zone } from '../engine/time/Zone.js'
import { optionsOf } from '../options/optionsOf.js'
import { loadBookings } from '../store/bookings/loadOccupancy.js'
import { loadCatalog } from '../store/catalog/loadCatalog.js'

/** The slugs and the other settings that payload-reserve's versions take come from the plugin's options. */
type Params = { excludeReservationId?: Id; payload: Payload; req?: PayloadRequest } & Record<
  string,
  unknown
>

const requestOf = ({ payload, req }: Params): Promise<PayloadRequest> =>
  createLocalReq({ req }, payload)

/** Prefer `findSlots`. */
export async function getAvailableSlots(
  params: Params & {
    date: Date | string
    guestCount?: number
    resourceId?: Id
    resourceIds?: Id[]
    serviceId: Id
    timeZone?: string
  },
): Promise<{ reason?: EmptyReason; slots: { end: Date; start: Date }[] }> {
  const { date, excludeReservationId, guestCount, resourceId, resourceIds, serviceId, timeZone } =
    params
  const req = await requestOf(params)
  const zone = Zone.find(timeZone ?? '') ?? optionsOf(req).zone
  const isDay = typeof date === 'string' && date.length === 10
  const { reason, slots } = await findSlots(
    { ...(await openSession({ req })), actor: { kind: 'server' } },
    {
      date: isDay ? date : formatDay(zone.dayOf(new Date(date).getTime())),
      guestCount,
      reservation: excludeReservationId,
      resources: resourceIds?.length ? resourceIds : resourceId,
      service: serviceId,
      timezone: timeZone,
    },
  )
  return {
    reason,
    slots: slots.map(({ end, start }) => ({ end: new Date(end), start: new Date(start) })),
  }
}

type Check = Params & {
  blockingStatuses?: string[]
  bufferAfter: number
  bufferBefore: number
  endTime: Date
  excludeHoldToken?: string
  guestCount: number
  resourceId: Id
  siblingItems?: ResolvedItem[]
  startTime: Date
}

/** Whether one resource has room at one time. It takes no lock, so only booking makes sure. */
export async function checkAvailability(
  params: Check,
): Promise<{ available: boolean; currentCount: number; reason?: string; totalCapacity: number }> {
  const {
    blockingStatuses: statuses,
    excludeHoldToken,
    excludeReservationId,
    siblingItems = [],
  } = params
  const req = await requestOf(params)
  const id = readId(req, 'resource', params.resourceId)
  const catalog = await loadCatalog(req, { resources: [id], services: [] })
  const resource = catalog.resources.get(id)
  if (!resource) throw notFound('resourceId', 'resource')

  const toPart = (
    item: { endTime: Date | string; guestCount: number; startTime: Date | string },
    after = 0,
    before = 0,
  ) => ({
    buffers: { after: after * MINUTE, before: before * MINUTE },
    end: new Date(item.endTime).getTime(),
    guests: item.guestCount,
    resource: id,
    service: '',
    start: new Date(item.startTime).getTime(),
  })
  const part = toPart(params, params.bufferAfter, params.bufferBefore)
  const range = footprintOf(part)
  const own = {
    hold: excludeHoldToken ? (await findHold(req, excludeHoldToken)).row?.id : undefined,
    reservation:
      excludeReservationId === undefined
        ? undefined
        : readId(req, 'reservation', excludeReservationId),
  }
  const occupancy = new Occupancy(await loadBookings(req, catalog, range, { own, statuses }))
  const { availability } = await loadRuleContext(req, catalog, range)

  const siblings = siblingItems
    .filter((item) => String(item.resource) === String(id))
    .map((item) => toPart(item))
  const isBlocked = availability
    .calendarOf(resource)
    .blocks.some(({ blocked }) => firstOverlap(blocked, range))
  const free = isBlocked ? 0 : occupancy.freePlaces(resource, range, siblings)
  const available = free >= placesOf(part, resource)
  const counts = {
    available,
    currentCount: resource.quantity - free,
    totalCapacity: resource.quantity,
  }
  return available
    ? counts
    : { ...counts, reason: isBlocked ? 'That time is blocked.' : 'That time is taken.' }
}
