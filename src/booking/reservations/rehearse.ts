import type { Catalog } from '../../engine/types.js'
import type { ReservationFields } from '../../store/rows.js'
import type { Guard } from '../checks/Guard.js'
import type { Session } from '../Session.js'
import type { Attempt } from './Attempt.js'

import { transact } from '../../store/transactions/transact.js'
import { createFrom } from './Attempt.js'

/** The row that would have been written, and the checks that were left for its locks. */
export type Rehearsal = { catalog: Catalog; guards: (Guard | undefined)[]; row: ReservationFields }

/** Payload has no way to stop a write but an error. */
export const endOf = (rehearsal: Rehearsal): Error =>
  Object.assign(new Error('The booking was only rehearsed.'), { rehearsal })

/** Takes a booking through every hook and validation, and stores nothing. */
export async function rehearse(
  { overrideAccess, req }: Session,
  attempt: Attempt,
): Promise<Rehearsal> {
  const intent = { ...attempt.intent, isRehearsal: true as const }
  try {
    await transact(req, (its) => createFrom(its, { ...attempt, intent }, overrideAccess))
  } catch (error) {
    if (error instanceof Error && 'rehearsal' in error) return error.rehearsal as Rehearsal
    throw error
  }
  throw new Error('A rehearsed booking was written.')
}
