import type { PayloadRequest } from 'payload'

import type { Catalog, Id, Part } from '../../engine/types.js'
import type { ReservationFields, ReservationRow } from '../../store/rows.js'
import type { Guard } from './Guard.js'

import { partsOf } from '../../engine/parts.js'
import { optionsOf } from '../../options/optionsOf.js'
import { holdsItsTime } from '../../store/bookings/holdsItsTime.js'
import { toDraft } from '../../store/bookings/toDraft.js'
import { placeFingerprint } from '../placement/fingerprint.js'
import { loadCatalogFor } from '../placement/loadCatalogFor.js'
import { capacityGuard } from './capacityGuard.js'

type Context = { catalog?: Catalog; hold?: Id; previous?: ReservationRow }

/** The parts of a row as it is or will be stored, with the catalogue that they refer to. */
export async function loadParts(
  req: PayloadRequest,
  row: ReservationFields,
  loaded?: Catalog,
): Promise<{ catalog: Catalog; parts: Part[] }> {
  const catalog = await loadCatalogFor(req, row, loaded)
  return { catalog, parts: partsOf(toDraft(row), catalog) }
}

/** Capacity is checked when a booking is new, has moved, has grown or starts to block its time. */
export async function conflictGuard(
  req: PayloadRequest,
  row: ReservationFields,
  { catalog: loaded, hold, previous }: Context,
): Promise<Guard | undefined> {
  const machine = optionsOf(req).statusMachine
  const blocks = (each: ReservationFields): boolean => holdsItsTime(each, machine)
  if (row.deletedAt) return undefined
  if (!blocks(row) && machine.terminalStatuses.includes(row.status ?? '')) return undefined

  const asksForMore =
    !previous ||
    (blocks(row) && !blocks(previous)) ||
    (row.guestCount ?? 1) > (previous.guestCount ?? 1) ||
    placeFingerprint(row) !== placeFingerprint(previous)
  if (!asksForMore) return undefined

  const { catalog, parts } = await loadParts(req, row, loaded)
  return capacityGuard(parts, catalog, { hold, reservation: previous?.id })
}
