import type { Desk } from '../booking/desk/loadDesk.js'
import type { Availability } from '../engine/Availability.js'
import type { Interval } from '../engine/intervals.js'
import type { Steps } from '../engine/Steps.js'
import type { Booking, Id, Part, Resource } from '../engine/types.js'
import type { Tally } from './Tally.js'
import type { Figures } from './types.js'

import { intersect } from '../engine/intervals.js'
import { Occupancy } from '../engine/Occupancy.js'
import { openHours, stretchesOf } from '../engine/overview.js'
import { nightsOf } from '../engine/stays.js'
import { daysOf } from '../engine/time/day.js'
import { MINUTE } from '../engine/time/units.js'

/** Buffers are no use of a resource, and a stay has the whole of each of its nights. */
const inUse = (part: Part): Part => ({
  ...part,
  ...part.nightZone?.intervalOf(nightsOf(part, part.nightZone)),
  buffers: { after: 0, before: 0 },
})

function minutesIn(
  open: Interval[],
  resource: Resource,
  context: Parameters<typeof stretchesOf>[2],
): Pick<Figures, 'bookedMinutes' | 'openMinutes'> {
  const minutes = { bookedMinutes: 0, openMinutes: 0 }
  for (const { blocked, end, remaining, start } of stretchesOf(open, resource, context)) {
    if (blocked) continue
    minutes.openMinutes += (end - start) / MINUTE
    minutes.bookedMinutes += ((end - start) / MINUTE) * (1 - remaining / resource.quantity)
  }
  return minutes
}

function add(
  rows: (Figures | undefined)[],
  { bookedMinutes, openMinutes }: ReturnType<typeof minutesIn>,
): void {
  for (const row of rows)
    if (row)
      Object.assign(row, {
        bookedMinutes: row.bookedMinutes + bookedMinutes,
        openMinutes: row.openMinutes + openMinutes,
      })
}

/** Adds the open and the booked time. A service is measured against the hours of the resources that give it. */
export function* countTime(
  tally: Tally,
  desk: Desk,
  availability: Availability,
  bookings: Booking[],
): Steps {
  const [all, byService] = [new Occupancy(), new Map<Id, Occupancy>()]
  for (const booking of bookings) {
    const parts = booking.parts
      .filter(({ service }) => !desk.service || service === desk.service.id)
      .map(inUse)
    all.add({ ...booking, parts })
    for (const service of new Set(parts.map((part) => part.service))) {
      if (!byService.has(service)) byService.set(service, new Occupancy())
      byService
        .get(service)!
        .add({ ...booking, parts: parts.filter((part) => part.service === service) })
    }
    yield
  }

  for (const { id, resource } of desk.resources) {
    // One that has been retired is not open to be idle, but counts for as long as it was used.
    if (!resource.active && all.levelsOf(resource).length === 0) continue
    const services = desk.servicesOf(resource)
    const open = openHours(availability, resource, services) ?? []
    for (const day of daysOf(desk.days)) {
      const time = intersect([desk.zone.intervalOf({ from: day, to: day })], open)
      add(
        tally.at({ day, resources: [id], services: [] }),
        minutesIn(time, resource, { availability, occupancy: all }),
      )
      yield
    }
    for (const service of services.filter((each) => resource.services.includes(each.id))) {
      const time = intersect([desk.range], openHours(availability, resource, [service]) ?? [])
      add(
        [tally.services.get(service.id)],
        minutesIn(time, resource, {
          availability,
          occupancy: byService.get(service.id) ?? new Occupancy(),
        }),
      )
      yield
    }
  }
}
