import type { Actor } from '../../access/actorOf.js'
import type { Options } from '../../options/types.js'
import type { BookingFields } from '../../store/rows.js'

import { HOUR } from '../../engine/time/units.js'
import { toDraft } from '../../store/bookings/toDraft.js'

/** Whether it is too late for this actor to cancel the booking. With no notice period, server code never is. */
export function isTooLate(booking: BookingFields, actor: Actor, options: Options): boolean {
  const notice = options.cancellationNoticePeriod * HOUR
  if (actor.kind === 'staff' || (actor.kind === 'server' && notice === 0)) return false
  const { items, start } = toDraft(booking)
  return Math.min(start, ...items.map((item) => item.start ?? start)) - Date.now() < notice
}
