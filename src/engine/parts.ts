import type { Interval } from './intervals.js'
import type { Zone } from './time/Zone.js'
import type { Buffers, Catalog, Id, Part, Service } from './types.js'

import { serviceOf } from './serviceOn.js'
import { checkOutOn, countNights, leastNights } from './stays.js'
import { DAY, SECOND } from './time/units.js'

/** A booking's top level or one of its items. What is unset is inherited or worked out. */
export type Entry = Partial<Omit<Part, 'item'>> & { resource: Id }

/** A booking as it is asked for or stored. */
export type Draft = Entry & { items: Entry[]; service: Id; start: number }

const NO_BUFFERS: Buffers = { after: 0, before: 0 }

/** The time that the part is for: whole local days if it takes them, without buffers. */
export const timeOf = (part: Part): Interval =>
  part.dayZone ? part.dayZone.intervalOf(part.dayZone.daysOf(part)) : part

/** The time that the part keeps from others. */
export function footprintOf(part: Part): Interval {
  const { end, start } = timeOf(part)
  return { end: end + part.buffers.after, start: start - part.buffers.before }
}

/** A part that takes whole days or nights is as long as so many times 24 hours. */
export function lengthOf(part: Part): number {
  if (part.nightZone) return countNights(part, part.nightZone) * DAY
  const days = part.dayZone?.daysOf(part)
  return days ? (days.to - days.from + 1) * DAY : part.end - part.start
}

/** The same for all seats of one class, on its own resource and on those that it requires. */
export const classKeyOf = (part: Part): string | undefined =>
  part.classLead && `${part.service} ${part.classLead} ${timeOf(part).start}`

/** A seat on the class's own resource. */
export const isSeat = ({ classLead, resource }: Part): boolean => classLead === String(resource)

/** The part of the booking as it was that has this one's resource, service and beginning. */
export const sameAs = (part: Part, before: Part[]): Part | undefined =>
  before.find(
    (was) =>
      was.resource === part.resource &&
      was.service === part.service &&
      timeOf(was).start === timeOf(part).start,
  )

/** 23:59:59 on the instant's local day. */
export const endOfDay = (instant: number, zone: Zone): number =>
  zone.intervalOf(zone.daysOf({ end: instant, start: instant })).end - SECOND

function usualEnd(
  start: number,
  service: Service | undefined,
  { dayZone, zone }: { dayZone?: Zone; zone?: Zone },
): number {
  if (dayZone) return endOfDay(start, dayZone)
  if (service?.stay && zone)
    return checkOutOn(zone.dayOf(start) + leastNights(service), service.stay, zone)
  return start + (service?.length ?? 0)
}

/** Whose class the part sits in. A further resource of the booker's, such as a mat, is in none. */
function classLeadOf(
  part: Part,
  parts: Part[],
  { resources, services }: Catalog,
): string | undefined {
  const service = services.get(part.service)
  if (!service?.classSize) return undefined
  const leads = (each: Part): boolean =>
    each === parts[0] ||
    (!each.required &&
      !service.requiredResources.includes(each.resource) &&
      resources.get(each.resource)?.services.includes(service.id) !== false)
  if (leads(part)) return String(part.resource)
  if (!part.required && !service.requiredResources.includes(part.resource)) return undefined
  const lead = parts.find(
    (each) => each.service === part.service && each.start === part.start && leads(each),
  )
  return lead && String(lead.resource)
}

function toPart(entry: Entry & Pick<Part, 'service' | 'start'>, catalog: Catalog): Part {
  const service = serviceOf(entry, catalog)
  // Buffers are stored when a booking is placed. From then on it does not follow its service.
  const takesDays = !entry.buffers && service?.durationType === 'full-day'
  const zone = catalog.resources.get(entry.resource)?.zone
  const dayZone = takesDays ? zone : entry.dayZone
  const end =
    entry.end !== undefined && entry.end > entry.start
      ? entry.end
      : usualEnd(entry.start, service, { dayZone, zone })
  const isStay =
    service?.stay && !dayZone && zone && countNights({ end, start: entry.start }, zone) > 0
  return {
    buffers: entry.buffers ?? service?.buffers ?? NO_BUFFERS,
    // The stored one serves where the service is not at hand.
    classLead: service && !service.classSize ? undefined : entry.classLead,
    dayZone,
    end,
    guests: entry.guests ?? 1,
    item: undefined,
    nightZone: isStay ? zone : undefined,
    required: entry.required,
    resource: entry.resource,
    service: entry.service,
    start: entry.start,
  }
}

function inheritedEnd(item: Entry, main: Part, service?: Service): number | undefined {
  const hasOwnLength = item.service !== undefined && item.service !== main.service
  if (hasOwnLength && service?.durationType !== 'flexible') return undefined
  if (item.start === undefined || item.start === main.start) return main.end
  return main.dayZone ? undefined : item.start + main.end - main.start
}

/** The booking's own resource, then each item with what it inherits filled in. */
export function partsOf(draft: Draft, catalog: Catalog): [Part, ...Part[]] {
  const main = toPart(draft, catalog)
  const items = draft.items.map((item, index) => {
    const service = item.service ?? main.service
    const entry = {
      ...item,
      end: item.end ?? inheritedEnd(item, main, catalog.services.get(service)),
      guests: item.guests ?? main.guests,
      service,
      start: item.start ?? main.start,
    }
    return { ...toPart(entry, catalog), item: index }
  })
  const parts: [Part, ...Part[]] = [main, ...items]
  for (const part of parts) part.classLead ??= classLeadOf(part, parts, catalog)
  return parts
}

/** Adds what the parts' services require. An item that names it for that start is stretched. */
export function withRequiredResources(parts: Part[], catalog: Catalog): Part[] {
  const all = [...parts]
  for (const part of parts) {
    if (part.required) continue
    for (const resource of catalog.services.get(part.service)?.requiredResources ?? []) {
      if (resource === part.resource) continue
      const needed = { ...part, item: undefined, required: true, resource }
      const index = all.findIndex(
        (each, i) => i > 0 && each.resource === resource && each.start === part.start,
      )
      if (index < 0) all.push(needed)
      else all[index] = widen(all[index]!, needed)
    }
  }
  return all
}

function widen(part: Part, other: Part): Part {
  return {
    ...part,
    buffers: {
      after: Math.max(part.buffers.after, other.buffers.after),
      before: Math.max(part.buffers.before, other.buffers.before),
    },
    classLead: part.classLead ?? other.classLead,
    dayZone: part.dayZone ?? other.dayZone,
    end: Math.max(part.end, other.end),
    guests: Math.max(part.guests, other.guests),
    nightZone: part.nightZone ?? other.nightZone,
  }
}

/** An item with the booking's own resource and start restates it, and takes no second place. */
export function distinctParts(parts: Part[]): Part[] {
  const [main] = parts
  const index = parts.findIndex(
    (part, i) => i > 0 && part.resource === main?.resource && part.start === main.start,
  )
  if (!main || index < 0) return parts
  return [widen(parts[index]!, main), ...parts.filter((_, i) => i > 0 && i !== index)]
}
