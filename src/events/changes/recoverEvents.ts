import type { PayloadRequest } from 'payload'

import type { ReservationRow } from '../../store/rows.js'

import { DAY, MINUTE } from '../../engine/time/units.js'
import { optionsOf } from '../../options/optionsOf.js'
import { findRows } from '../../store/reading/findRows.js'
import { RETENTION } from '../pruneOutbox.js'
import { storeMissing } from './storeEvents.js'
import { toEvent } from './toEvent.js'

/** A younger change may still be in its hooks, and be taken back. */
const GRACE = MINUTE
/** For the grace, and for servers whose clocks differ. */
const OVERLAP = 5 * MINUTE

/** An older change's event is missing because it was pruned. */
const oldest = (): number => Date.now() - RETENTION + DAY

/** Stores the events of the rows' last changes, where a crash has come between the two. */
export function recoverEventsOf(req: PayloadRequest, rows: ReservationRow[]): Promise<void> {
  const events = rows.flatMap((row) =>
    row.lastChange && Date.parse(row.lastChange.occurredAt) > oldest()
      ? toEvent(req, row, row.lastChange)
      : [],
  )
  return storeMissing(req, events)
}

/** The sweep. `since` is when the last one began. */
export async function recoverEvents(req: PayloadRequest, since: number): Promise<void> {
  const from = new Date(Math.max(since - OVERLAP, oldest())).toISOString()
  const rows = await findRows<ReservationRow>(req, optionsOf(req).slugs.reservations, {
    trash: true,
    where: { lastChange: { exists: true }, updatedAt: { greater_than: from } },
  })
  const settled = rows.filter(
    ({ lastChange }) => lastChange && Date.parse(lastChange.occurredAt) < Date.now() - GRACE,
  )
  await recoverEventsOf(req, settled)
}
