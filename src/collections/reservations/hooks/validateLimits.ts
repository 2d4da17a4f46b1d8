import type { ReservationFields } from '../../../store/rows.js'

import { bindingFor } from '../../../booking/callers/bindingFor.js'
import { loadParts } from '../../../booking/checks/conflictGuard.js'
import { limitsGuard } from '../../../booking/checks/limitsGuard.js'
import { partsOf } from '../../../engine/parts.js'
import { toDraft } from '../../../store/bookings/toDraft.js'
import { bookerOf, samePerson } from '../../../store/people/Booker.js'
import { beforeChange } from '../Call.js'

/** Limits are checked when a booking is new, has moved, has gone to someone else or is restored. */
export const validateLimits = beforeChange(({ call, change, data, options, previous, req }) => {
  if (!bindingFor(call.actor, options, Boolean(data.overrideRules)).overridable) return

  const { terminalStatuses } = options.statusMachine
  const isGone = (row: ReservationFields): boolean =>
    Boolean(row.deletedAt) || terminalStatuses.includes(row.status ?? '')
  change.guards.push(async (row) => {
    const booker = bookerOf(row)
    if (!booker || isGone(row)) return undefined
    // It keeps whatever share of a limit it had, as a booking or as a hold.
    const was = previous ?? change.agreed
    const kept = was && !isGone(was) && samePerson(booker, bookerOf(was)) ? was : undefined
    if (kept && !change.placed) return undefined

    const { catalog, parts } = await loadParts(req, row, change.catalog)
    return limitsGuard(parts, catalog, {
      booker,
      moving: kept && partsOf(toDraft(kept), catalog),
      own: { hold: call.intent?.hold?.row?.id, reservation: previous?.id },
    })
  })
})
