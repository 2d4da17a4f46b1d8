import type { PayloadRequest } from 'payload'

import type { Catalog, Part } from '../../engine/types.js'
import type { HoldRow, ReservationFields, ReservationRow } from '../../store/rows.js'
import type { Intent } from '../Intent.js'
import type { Guard } from './Guard.js'

import { partsOf } from '../../engine/parts.js'
import { optionsOf } from '../../options/optionsOf.js'
import { holdsItsTime } from '../../store/bookings/holdsItsTime.js'
import { toDraft } from '../../store/bookings/toDraft.js'
import { findLatest } from '../../store/reading/findLatest.js'
import { placeFingerprint } from '../placement/fingerprint.js'
import { loadCatalogFor } from '../placement/loadCatalogFor.js'
import { capacityGuard } from './capacityGuard.js'

type Context = Pick<Intent, 'following' | 'hold'> & { catalog?: Catalog; previous?: ReservationRow }

/** The parts of a row as it is or will be stored, with the catalogue that they refer to. */
export async function loadParts(
  req: PayloadRequest,
  row: ReservationFields,
  loaded?: Catalog,
): Promise<{ catalog: Catalog; parts: Part[] }> {
  const catalog = await loadCatalogFor(req, row, loaded)
  return { catalog, parts: partsOf(toDraft(row), catalog) }
}

/** Capacity is checked when a booking is new, has moved, has grown, is reopened or starts to block its time. */
export async function conflictGuard(
  req: PayloadRequest,
  row: ReservationFields,
  { catalog: loaded, following, hold: held, previous }: Context,
): Promise<Guard | undefined> {
  const hold = held?.row?.id
  const machine = optionsOf(req).statusMachine
  const blocks = (each: ReservationFields): boolean => holdsItsTime(each, machine)
  if (row.deletedAt) return undefined
  if (!blocks(row) && machine.terminalStatuses.includes(row.status ?? '')) return undefined

  const asksForMore =
    !previous ||
    (blocks(row) && !blocks(previous)) ||
    (machine.terminalStatuses.includes(previous.status ?? '') && !blocks(previous)) ||
    (row.guestCount ?? 1) > (previous.guestCount ?? 1) ||
    placeFingerprint(row) !== placeFingerprint(previous)
  if (!asksForMore) return undefined

  const { catalog, parts } = await loadParts(req, row, loaded)
  async function before(locked: PayloadRequest): Promise<Part[]> {
    if (previous) return blocks(previous) ? partsOf(toDraft(previous), catalog) : []
    if (hold === undefined) return []
    if (held?.isClaim) return partsOf(toDraft(held.row!), catalog)
    // Only a hold that is still live has kept its place from others.
    const where = { expiresAt: { greater_than: new Date().toISOString() }, id: { equals: hold } }
    const [live] = await findLatest<HoldRow>(locked, optionsOf(req).slugs.holds, where)
    return live ? partsOf(toDraft(live), catalog) : []
  }
  return capacityGuard(parts, catalog, {
    before,
    overrideRules: row.overrideRules,
    own: { following, hold, reservation: previous?.id },
  })
}
