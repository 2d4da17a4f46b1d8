import type { Session } from '../Session.js'
import type { Overview } from './types.js'

import { intersect } from '../../engine/intervals.js'
import { openHours, stretchesOf } from '../../engine/overview.js'
import { occupyingStatuses } from '../../engine/status.js'
import { daysOf } from '../../engine/time/day.js'
import { optionsOf } from '../../options/optionsOf.js'
import { giveWay, mapPaced } from '../../pacing/pace.js'
import { loadBookings } from '../../store/bookings/loadOccupancy.js'
import { toOccupancy } from '../../store/bookings/toOccupancy.js'
import { loadRuleContext } from '../checks/loadRuleContext.js'
import { loadDesk } from './loadDesk.js'

/** Each active resource's open time and free places, day by day. A visit that is over still counts. */
export async function overview(session: Session, input: unknown): Promise<Overview> {
  const desk = await loadDesk(session, input)
  const { catalog, choices, range, req, zone } = desk
  const active = desk.resources.filter(({ resource }) => resource.active)
  if (active.length === 0) return { choices, resources: [], timezone: zone.name }

  const statuses = occupyingStatuses(optionsOf(req).statusMachine)
  const { availability } = await loadRuleContext(req, catalog, range)
  const occupancy = await toOccupancy(
    await loadBookings(req, catalog, range, { statuses }),
    catalog,
  )
  const days = daysOf(desk.days).map((day) => zone.intervalOf({ from: day, to: day }))
  const resources: Overview['resources'] = []
  for (const { id, name, resource } of active) {
    const open = openHours(availability, resource, desk.servicesOf(resource))
    resources.push({
      days:
        open &&
        (await mapPaced(days, (day) =>
          stretchesOf(intersect(open, [day]), resource, { availability, occupancy }),
        )),
      id,
      name,
      quantity: resource.quantity,
    })
    await giveWay()
  }
  return { choices, resources, timezone: zone.name }
}
