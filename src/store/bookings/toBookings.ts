import type { PayloadRequest } from 'payload'

import type { Booking, Catalog, Id } from '../../engine/types.js'
import type { HoldRow, ReservationRow } from '../rows.js'

import { span } from '../../engine/intervals.js'
import { partsOf, timeOf } from '../../engine/parts.js'
import { attendedStatuses } from '../../engine/status.js'
import { optionsOf } from '../../options/optionsOf.js'
import { mapPaced } from '../../pacing/pace.js'
import { loadServices } from '../catalog/loadServices.js'
import { toDraft } from './toDraft.js'

export type BookingRows = { holds: Pick<HoldRow, 'id'>[]; reservations: ReservationRow[] }

/** A row that was stored without the plugin's hooks takes its length and buffers from its service. */
export async function toBookings(
  req: PayloadRequest,
  catalog: Catalog,
  { holds, reservations }: BookingRows,
): Promise<Booking[]> {
  const { blockingStatuses, cancelStatus, terminalStatuses } = optionsOf(req).statusMachine
  const attended = attendedStatuses(optionsOf(req).statusMachine)
  const unknown = new Set<Id>()
  const rows: ReservationRow[] = [...reservations, ...holds]
  const drafts = await mapPaced(rows, (row) => {
    const draft = toDraft(row)
    for (const { buffers, service = draft.service } of [draft, ...draft.items]) {
      if (!buffers && !catalog.services.has(service)) unknown.add(service)
    }
    return draft
  })
  const others = await loadServices(req, [...unknown])
  const known = { ...catalog, services: new Map([...catalog.services, ...others]) }

  const now = Date.now()
  return mapPaced(rows.entries(), ([index, { id, status }]): Booking => {
    const [parts, isHold] = [partsOf(drafts[index]!, known), index >= reservations.length]
    const active = !terminalStatuses.includes(status ?? '')
    const { end, start } = span(parts.map(timeOf))
    return {
      active,
      hasEnded: end <= now,
      id,
      isIdle: !isHold && !blockingStatuses.includes(status ?? ''),
      keepsSeat: attended.includes(status ?? ''),
      kind: isHold ? 'hold' : 'reservation',
      parts,
      tookPlace: !active && status !== cancelStatus && start <= now,
    }
  })
}
