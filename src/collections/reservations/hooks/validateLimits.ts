import { bindingFor } from '../../../booking/bindingFor.js'
import { loadParts } from '../../../booking/checks/conflictGuard.js'
import { limitsGuard } from '../../../booking/checks/limitsGuard.js'
import { partsOf } from '../../../engine/parts.js'
import { bookerOf } from '../../../store/bookings/loadHistory.js'
import { toDraft } from '../../../store/bookings/toDraft.js'
import { beforeChange } from '../Call.js'

/** Limits are checked when a booking is new, has moved, has gone to someone else or is restored. */
export const validateLimits = beforeChange(({ call, change, data, options, previous, req }) => {
  if (!bindingFor(call.actor, options, Boolean(data.overrideRules)).overridable) return

  change.guards.push(async (row) => {
    const booker = bookerOf(row)
    if (row.deletedAt) return undefined
    const isSameBooker =
      previous &&
      !previous.deletedAt &&
      JSON.stringify(booker) === JSON.stringify(bookerOf(previous))
    if (isSameBooker && !change.placed) return undefined
    if (options.statusMachine.terminalStatuses.includes(row.status ?? '')) return undefined

    const { catalog, parts } = await loadParts(req, row, change.catalog)
    return limitsGuard(parts, catalog, {
      booker,
      moving: isSameBooker ? partsOf(toDraft(previous), catalog) : undefined,
      own: { hold: call.intent?.hold?.row?.id, reservation: previous?.id },
    })
  })
})
