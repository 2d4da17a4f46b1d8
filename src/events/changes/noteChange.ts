import type { PayloadRequest } from 'payload'

import type { Actor } from '../../access/actorOf.js'
import type { LastChange, ReservationFields, ReservationRow, SeriesNote } from '../../store/rows.js'
import type { Scope } from '../../store/transactions/Scope.js'

import { isPublic } from '../../access/actorOf.js'
import { optionsOf } from '../../options/optionsOf.js'
import { describeChange } from './describeChange.js'
import { recoverEventsOf } from './recoverEvents.js'

type Write = {
  actor: Actor
  /** The row as it is now, read under the write's locks. */
  current?: ReservationRow
  /** What is about to be written. */
  data: ReservationFields
  isSilent: boolean
  series?: SeriesNote
}

/**
 * What the write amounts to, if it makes an event. The row notes that itself, so that the event can
 * be made again from the row alone.
 */
export async function noteChange(
  req: PayloadRequest,
  scope: Scope,
  { actor, current, data, isSilent, series }: Write,
): Promise<LastChange | undefined> {
  const { hasOutbox, slugs, statusMachine } = optionsOf(req)
  const change =
    hasOutbox && !isSilent
      ? describeChange(current, { ...current, ...data }, statusMachine)
      : undefined
  const isNewReason = data.cancellationReason !== current?.cancellationReason
  if (change && data.cancellationReason && isNewReason && !isPublic(actor))
    change.hasStaffsReason = true
  if (change && actor.kind === 'staff') change.byStaff = true
  if (change && series) change.series = series
  // The row keeps nothing of a former booker, whom the event alone names.
  data.lastChange =
    (change && { ...change, readdressed: change.readdressed && {} }) ??
    current?.lastChange ??
    undefined
  if (!change) return undefined

  // This write replaces the note of the one before, whose event a crash may have kept back.
  if (current && !scope.transactionID && !scope.touched(slugs.reservations).has(current.id)) {
    await recoverEventsOf(req, [current])
  }
  return change
}
