import type { PayloadRequest } from 'payload'

import type { Draft, Entry } from '../../engine/parts.js'
import type { Catalog, Id, Part } from '../../engine/types.js'
import type { BookingFields, ItemFields } from '../../store/rows.js'

import { keptEnd, movedItem } from '../../engine/moves.js'
import { partsOf, withRequiredResources } from '../../engine/parts.js'
import { hasChoiceOfLength } from '../../engine/serviceOn.js'
import { checkOutOn } from '../../engine/stays.js'
import { formatDay } from '../../engine/time/day.js'
import { toDraft, toEntry } from '../../store/bookings/toDraft.js'
import { isBlank, readGuestCount, readId } from '../input/readValues.js'
import { invalid, notFound } from '../Refusal.js'
import { entryFingerprint, sameInstant } from './fingerprint.js'
import { readEnd, readStart } from './readEnd.js'

export type Request = {
  /** As the caller wrote it: any value may be anything. */
  fields: BookingFields
  /** The booking is moved and keeps its length, since the caller gave no end. */
  keepLength?: boolean
  /** The booking as it was, or the live hold that it is made from. */
  previous?: BookingFields
  /** Staff and server code may give an item of a fixed service its own end. */
  trusted: boolean
}

/** `rows` are the caller's items that stay, in the order of `parts[].item`. */
export type Placement = { parts: [Part, ...Part[]]; rows: ItemFields[] }

function lookUp<T>(
  req: PayloadRequest,
  known: Map<Id, T>,
  what: 'resource' | 'service',
  value: unknown,
  prefix = '',
): T {
  const found = known.get(readId(req, what, value, prefix + what))
  if (!found) throw notFound(prefix + what, what)
  return found
}

function readItem(
  req: PayloadRequest,
  catalog: Catalog,
  {
    draft,
    prefix,
    row,
    trusted,
  }: { draft: Draft; prefix: string; row: ItemFields; trusted: boolean },
): Entry {
  const { id: resource, zone } = lookUp(req, catalog.resources, 'resource', row.resource, prefix)
  const named = isBlank(row.service) ? draft.service : row.service
  const service = lookUp(req, catalog.services, 'service', named, prefix)
  const start = readStart(
    isBlank(row.startTime) ? new Date(draft.start) : row.startTime,
    `${prefix}startTime`,
    service,
    zone,
  )
  const end = readEnd(row.endTime, {
    field: `${prefix}endTime`,
    mayChoose: trusted,
    service,
    start,
    zone,
  })
  const sharesNights = service.stay && service.id === draft.service && draft.end !== undefined
  return {
    end:
      end ??
      (sharesNights
        ? keptEnd({ end: draft.end!, nightZone: zone, start: draft.start }, start)
        : undefined),
    guests: readGuestCount(row.guestCount, `${prefix}guestCount`),
    resource,
    service: service.id,
    start,
  }
}

function refuseRepeats([, ...items]: Part[]): void {
  const seen = new Set<string>()
  for (const { item, resource, start } of items) {
    const key = `${resource} ${start}`
    if (seen.has(key)) {
      const message = 'Another item already has this resource at this start.'
      throw invalid(`items.${item}.startTime`, message, 'duplicate_item')
    }
    seen.add(key)
  }
}

/** Works out exactly which resources a request takes and when. It checks no rule. */
export function place(req: PayloadRequest, catalog: Catalog, request: Request): Placement {
  const { fields, keepLength, previous, trusted } = request
  const service = lookUp(req, catalog.services, 'service', fields.service)
  const { id: resource, zone } = lookUp(req, catalog.resources, 'resource', fields.resource)
  const wholeDays = service.durationType === 'full-day'
  const was = previous && partsOf(toDraft(previous), catalog)[0]
  // A stay keeps the time of each day that it keeps, though the service's have changed.
  const isSameStay = was?.nightZone && was.service === service.id && was.resource === resource
  const asBefore = (instant: number, side: 'end' | 'start'): number =>
    isSameStay && zone.dayOf(instant) === zone.dayOf(was[side]) ? was[side] : instant
  // One that only changes rooms keeps its dates, whatever the new room's zone.
  const asGiven = (name: 'endTime' | 'startTime'): unknown =>
    service.stay && was?.nightZone && sameInstant(fields[name], previous![name])
      ? formatDay(was.nightZone.dayOf(name === 'startTime' ? was.start : was.end))
      : fields[name]
  const start = asBefore(readStart(asGiven('startTime'), 'startTime', service, zone), 'start')

  // What stays where it is keeps its length and buffers, whatever has become of its service.
  const stays = was?.service === service.id && was.resource === resource && was.start === start
  const isFixed = service.durationType === 'fixed'
  // A form sends a fixed booking's old end along with its new start.
  const hasOldEnd =
    was && (keepLength || (isFixed && sameInstant(fields.endTime, previous.endTime)))
  const canKeep = isFixed
    ? hasChoiceOfLength(service) && was?.service === service.id
    : wholeDays === Boolean(was?.dayZone) && Boolean(service.stay) === Boolean(was?.nightZone)
  const asked =
    hasOldEnd && (canKeep || isFixed)
      ? canKeep
        ? keptEnd(was, start, zone)
        : undefined
      : readEnd(asGiven('endTime'), { field: 'endTime', mayChoose: false, service, start, zone })
  const checkOut =
    asked && service.stay && asBefore(checkOutOn(zone.dayOf(asked), service.stay, zone), 'end')
  const end = checkOut ?? asked ?? (stays ? was.end : undefined)
  if (end === undefined && service.durationType === 'flexible') {
    throw invalid(
      'endTime',
      '"endTime" is required, since this service has a flexible length.',
      'invalid_window',
    )
  }

  const guests = readGuestCount(fields.guestCount, 'guestCount')
  const draft: Draft = { end, guests, items: [], resource, service: service.id, start }
  if (stays) Object.assign(draft, { buffers: was.buffers, dayZone: was.dayZone })
  const isUnmoved = stays && end === was.end

  const rows: ItemFields[] = []
  for (const [index, row] of (fields.items ?? []).entries()) {
    const before = previous?.items?.find(({ id }) => id === row.id)
    const untouched = was && before && entryFingerprint(before) === entryFingerprint(row)
    if (untouched && before.requiredByService) continue
    rows.push(row)
    draft.items.push(
      untouched
        ? isUnmoved
          ? toEntry(before)
          : movedItem(toEntry(before), was, draft)
        : readItem(req, catalog, { draft, prefix: `items.${index}.`, row, trusted }),
    )
  }

  const parts = partsOf(draft, catalog)
  refuseRepeats(parts)
  return { parts: withRequiredResources(parts, catalog) as Placement['parts'], rows }
}
