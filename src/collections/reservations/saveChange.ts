import type { PayloadRequest } from 'payload'

import type { Save } from '../../store/database/aroundWrites.js'
import type { ReservationFields, ReservationRow } from '../../store/rows.js'
import type { Call, Change } from './Call.js'
import type { PendingWrite } from './writeAll.js'

import { unchangedGuard } from '../../booking/checks/unchangedGuard.js'
import { endOf } from '../../booking/reservations/rehearse.js'
import { scopeFor } from './scopeFor.js'
import { writeAll } from './writeAll.js'

/** Gathers the checks of a booking that has passed every hook and validation, and has it written. */
export async function saveChange(
  req: PayloadRequest,
  { call, change }: { call: Call; change: Change },
  data: ReservationFields,
  save: Save<ReservationRow>,
): Promise<ReservationRow> {
  const { previous } = change
  const row = { ...previous, ...data }
  const scope = await scopeFor(req, call)
  const write: PendingWrite = { call, change, data, guards: [], req, row, save }
  if (previous) write.guards.push(unchangedGuard(previous, row, (found) => (write.current = found)))
  for (const guardFor of change.guards) write.guards.push(await guardFor(row))
  if (call.intent?.isRehearsal) throw endOf({ catalog: change.catalog!, guards: write.guards, row })

  const together = call.intent?.together
  return together
    ? together.meet(write, (all) => writeAll(scope, all))
    : (await writeAll(scope, [write]))[0]!
}
