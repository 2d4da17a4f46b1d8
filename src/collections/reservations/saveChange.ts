import type { PayloadRequest } from 'payload'

import type { Guard } from '../../booking/checks/Guard.js'
import type { ReservationFields, ReservationRow } from '../../store/rows.js'
import type { Call, Change } from './Call.js'

import { writeGuarded } from '../../booking/checks/Guard.js'
import { unchangedGuard } from '../../booking/checks/unchangedGuard.js'
import { endOf } from '../../booking/reservations/rehearse.js'
import { withEvent } from '../../events/changes/withEvent.js'
import { optionsOf } from '../../options/optionsOf.js'
import { prepareUndo } from './prepareUndo.js'
import { scopeFor } from './scopeFor.js'

/** The write itself: lock, check what another write could have changed, and save. */
export async function saveChange(
  req: PayloadRequest,
  { call, change }: { call: Call; change: Change },
  data: ReservationFields,
  save: () => Promise<ReservationRow>,
): Promise<ReservationRow> {
  const { previous } = change
  const row = { ...previous, ...data }
  const scope = await scopeFor(req, call)

  let current: ReservationRow | undefined
  const guards: (Guard | undefined)[] = [
    previous && unchangedGuard(previous, row, (found) => (current = found)),
  ]
  for (const guardFor of change.guards) guards.push(await guardFor(row))
  if (call.intent?.isRehearsal) throw endOf({ catalog: change.catalog!, guards, row })

  return writeGuarded(req, scope, guards, async () => {
    const isLocked = guards.some((guard) => guard?.locks.length)
    const undo = scope.transactionID
      ? undefined
      : await prepareUndo(req, { current, isLocked, row, scope })
    const stored = await withEvent(req, scope, {
      actor: call.actor,
      current,
      data,
      isSilent: call.skipReservationHooks,
      save,
    }).catch(async (error: unknown) => {
      await undo?.afterFailure()
      throw error
    })
    if (undo) await scope.onRollback(() => undo.afterSuccess(stored))
    scope.noteWrite(optionsOf(req).slugs.reservations, stored)
    change.stored = { ...stored }
    return stored
  })
}
