import type { PayloadRequest } from 'payload'

import type { Guard } from '../../booking/checks/Guard.js'
import type { ReservationFields, ReservationRow } from '../../store/rows.js'
import type { Scope } from '../../store/transactions/Scope.js'
import type { Call, Change } from './Call.js'

import { writeGuarded } from '../../booking/checks/Guard.js'
import { unchangedGuard } from '../../booking/checks/unchangedGuard.js'
import { withEvent } from '../../events/changes/withEvent.js'
import { optionsOf } from '../../options/optionsOf.js'
import { assertNotRolledBack, openScope } from '../../store/transactions/openScope.js'
import { scopeOf } from '../../store/transactions/scopeOf.js'
import { prepareUndo } from './prepareUndo.js'

async function scopeFor(req: PayloadRequest, call: Call): Promise<Scope> {
  assertNotRolledBack(call.joined)
  const current = await scopeOf(req)
  if (current) return current

  const { id, scope } = await (call.opened ??= openScope(req.payload))
  assertNotRolledBack(scope)
  // Payload rolls back by this id when the operation fails, with or without a real transaction.
  req.transactionID = id
  return scope
}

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

  return writeGuarded(req, scope, guards, async () => {
    const isLocked = guards.some((guard) => guard?.locks.length)
    const undo = scope.transactionID
      ? undefined
      : await prepareUndo(req, { current, isLocked, row })
    const stored = await withEvent(req, scope, {
      current,
      data,
      isSilent: call.skipReservationHooks,
      save,
    }).catch(async (error: unknown) => {
      await undo?.afterFailure()
      throw error
    })
    if (undo) scope.onRollback(() => undo.afterSuccess(stored))
    scope.noteWrite(optionsOf(req).slugs.reservations, stored)
    change.stored = { ...stored }
    return stored
  })
}
