import type { Stretches } from '../../engine/Occupancy.js'
import type { Booking, Catalog } from '../../engine/types.js'

import { Occupancy } from '../../engine/Occupancy.js'
import { mapPaced } from '../../pacing/pace.js'

/** For as many bookings as a year can have. They come counted, so that asking is a look-up. */
export async function toOccupancy(
  bookings: Booking[],
  { resources }: Catalog,
  stretches: Stretches[] = [],
): Promise<Occupancy> {
  const occupancy = new Occupancy()
  for (const each of stretches) occupancy.addStretches(each)
  await mapPaced(bookings, (booking) => occupancy.add(booking))
  await mapPaced(resources.values(), (resource) => occupancy.levelsOf(resource))
  return occupancy
}
