import type { Booking } from '../../engine/types.js'

import { Occupancy } from '../../engine/Occupancy.js'
import { mapPaced } from '../../pacing/pace.js'

/** For as many bookings as a year can have. */
export async function toOccupancy(bookings: Booking[]): Promise<Occupancy> {
  const occupancy = new Occupancy()
  await mapPaced(bookings, (booking) => occupancy.add(booking))
  return occupancy
}
