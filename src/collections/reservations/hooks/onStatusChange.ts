import type { CollectionAfterChangeHook } from 'payload'

import type { ReservationRow } from '../../../store/rows.js'

import { optionsOf } from '../../../options/optionsOf.js'
import { callOf } from '../Call.js'

/** A hook that fails, such as one that sends an email, is logged and does not undo the change. */
export const onStatusChange: CollectionAfterChangeHook<ReservationRow> = async ({
  doc,
  previousDoc,
  req,
}) => {
  const call = callOf(req)
  const { previous, stored } = call?.changes.get(previousDoc.id) ?? {}
  const [previousStatus, newStatus] = [previous?.status, stored?.status]
  if (call?.skipReservationHooks || !previousStatus || !newStatus || previousStatus === newStatus)
    return

  const { hooks, statusMachine } = optionsOf(req)
  const due = [
    ...(hooks.afterStatusChange ?? []),
    ...((newStatus === statusMachine.confirmStatus && hooks.afterBookingConfirm) || []),
    ...((newStatus === statusMachine.cancelStatus && hooks.afterBookingCancel) || []),
  ]
  for (const hook of due) {
    try {
      await hook({ doc: { ...stored, ...doc }, newStatus, previousStatus, req })
    } catch (err) {
      req.payload.logger.error({
        err,
        msg: `A status hook failed for reservation ${previousDoc.id}.`,
      })
    }
  }
}
