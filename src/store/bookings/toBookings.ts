import type { PayloadRequest } from 'payload'

import type { Booking, Catalog } from '../../engine/types.js'
import type { HoldRow, ReservationRow } from '../rows.js'

import { partsOf } from '../../engine/parts.js'
import { optionsOf } from '../../options/optionsOf.js'
import { loadServices } from '../catalog/loadServices.js'
import { toDraft } from './toDraft.js'

export type BookingRows = { holds: Pick<HoldRow, 'id'>[]; reservations: ReservationRow[] }

/** A row that was stored without the plugin's hooks takes its length and buffers from its service. */
export async function toBookings(
  req: PayloadRequest,
  catalog: Catalog,
  { holds, reservations }: BookingRows,
): Promise<Booking[]> {
  const { terminalStatuses } = optionsOf(req).statusMachine
  const stored = [
    ...reservations.map((row) => ({ kind: 'reservation' as const, row })),
    ...holds.map((row: ReservationRow) => ({ kind: 'hold' as const, row })),
  ].map(({ kind, row }) => ({ draft: toDraft(row), kind, row }))

  const unknown = stored.flatMap(({ draft }) =>
    [draft, ...draft.items]
      .filter(({ buffers }) => !buffers)
      .map(({ service }) => service ?? draft.service)
      .filter((service) => !catalog.services.has(service)),
  )
  const others = await loadServices(req, [...new Set(unknown)])
  const known = { ...catalog, services: new Map([...catalog.services, ...others]) }

  return stored.map(({ draft, kind, row }) => ({
    active: !terminalStatuses.includes(row.status ?? ''),
    id: row.id,
    kind,
    parts: partsOf(draft, known),
  }))
}
