import type { PayloadRequest } from 'payload'

import type { ClaimQuery } from '../../options/Extension.js'
import type { EntryRow } from '../entries.js'

import { span } from '../../engine/intervals.js'
import { checkCapacity } from '../../engine/rules/checkCapacity.js'
import { inBackground } from '../../events/inBackground.js'
import { mapPaced } from '../../pacing/pace.js'
import { scopeOf } from '../../store/transactions/scopeOf.js'
import { around, findOpenEntries, statusNow, wantedTime } from '../entries.js'
import {
  asClaim,
  offeredClaims,
  optionsForEntry,
  planOffers,
  resourcesFitting,
} from './planOffers.js'
import { settleSoon } from './settle.js'

/** False where it is plain, with no further query, that the entry can take nothing in this catalogue. */
function mayTakeFrom(entry: EntryRow, { catalog, occupancy }: ClaimQuery): boolean {
  const leads = resourcesFitting(entry, catalog)
  const required = (entry.requires ?? []).filter((id) => catalog.resources.has(id))
  if (leads.length + required.length === 0) return false
  const service = catalog.services.get(entry.service!)
  // A resource that is not at hand could take what the service requires.
  if (!service || entry.date || (required.length > 0 && !(entry.resource && leads.length > 0)))
    return true
  return optionsForEntry(entry, service, catalog).some(
    ({ partsAt }) =>
      checkCapacity(partsAt(Date.parse(entry.startTime)), catalog, occupancy).length === 0,
  )
}

/** Offers keep their places, and so do the offers that are due but have yet to be made. */
export async function addClaims(req: PayloadRequest, query: ClaimQuery): Promise<void> {
  const { catalog, isMovingMany, occupancy, own, range } = query
  const entries = await findOpenEntries(req, around(range))
  for (const claim of offeredClaims(req, entries, catalog))
    if (claim.id !== own) occupancy.add(claim)
  if (isMovingMany) return

  const waiting = entries.filter((entry) => statusNow(req, entry) === 'waiting')
  const mayTake = await mapPaced(waiting, (entry) => mayTakeFrom(entry, query))
  const due = await planOffers(
    req,
    waiting.filter((_, index) => mayTake[index]),
  )
  for (const { entry, parts } of due) occupancy.add(asClaim(req, entry.id, parts))
  if (due.length === 0) return

  const settle = (): void =>
    inBackground(settleSoon(req, span(due.map(({ entry }) => wantedTime(entry)))))
  const scope = await scopeOf(req)
  if (scope) scope.outermost.onEnd(settle)
  else settle()
}
