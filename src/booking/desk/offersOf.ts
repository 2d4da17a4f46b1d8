import type { Id } from '../../engine/types.js'
import type { Desk } from './loadDesk.js'
import type { DeskOffer, SetUp } from './types.js'

import { leastNights } from '../../engine/stays.js'
import { DAY } from '../../engine/time/units.js'
import { usualLength } from '../../engine/usualLength.js'
import { optionsOf } from '../../options/optionsOf.js'
import { findRows } from '../../store/reading/findRows.js'
import { ownedBy } from '../../store/timetable/loadTimetable.js'

export const offersOf = ({ choices, resources, service: only, whole }: Desk): DeskOffer[] =>
  choices.services.flatMap((named) => {
    const service = whole.services.get(named.id)
    const giving = resources
      .map(({ resource }) => resource)
      .filter(({ active, services }) => active && services.includes(named.id))
    if (!service?.active || giving.length === 0 || (only && only !== service)) return []
    const { classSize, durationType, stay } = service
    return {
      ...named,
      durationType,
      length: stay
        ? leastNights(service) * DAY
        : durationType === 'flexible'
          ? usualLength(service)
          : service.length,
      resources: giving.map(({ id }) => id),
      takesParties: Boolean(classSize) || giving.some(({ perGuest }) => perGuest),
    }
  })

/** Undefined once there is a service, a resource that offers it, and hours. A stay needs none. */
export async function setUpOf({
  req,
  whole: { resources, services },
}: Desk): Promise<SetUp | undefined> {
  const offering = [...resources.values()].filter((each) => each.services.length > 0)
  if (offering.length === 0) return { service: [...services.keys()][0] }
  const hasOwnHours = (id: Id): boolean =>
    Boolean(services.get(id)?.stay ?? services.get(id)?.policy?.rules.length)
  if (offering.some((each) => each.services.some(hasOwnHours))) return undefined
  const where = { or: ownedBy({ resources, services }) }
  const schedules = await findRows(req, optionsOf(req).slugs.schedules, {
    limit: 1,
    select: {},
    where,
  })
  return schedules.length > 0 ? undefined : { resource: offering[0]!.id }
}
