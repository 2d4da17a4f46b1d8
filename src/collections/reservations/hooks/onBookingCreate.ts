import type { CollectionAfterChangeHook } from 'payload'

import type { ReservationRow } from '../../../store/rows.js'

import { optionsOf } from '../../../options/optionsOf.js'
import { callOf } from '../Call.js'

/** The hooks get what the caller may not read as well, such as a guest's token. */
export const onBookingCreate: CollectionAfterChangeHook<ReservationRow> = async ({
  doc,
  operation,
  req,
}) => {
  const call = callOf(req)
  if (operation !== 'create' || !call || call.skipReservationHooks) return
  const whole = { ...call.changes.get(undefined)?.stored, ...doc }
  for (const hook of optionsOf(req).hooks.afterBookingCreate ?? []) await hook({ doc: whole, req })
}
