import type { PayloadRequest } from 'payload'

import type { Catalog, Part, Violation } from '../../engine/types.js'
import type { Own } from '../../store/bookings/loadOccupancy.js'
import type { BlockRow } from '../../store/rows.js'
import type { Guard } from './Guard.js'

import { closedClassesIn } from '../../engine/Availability.js'
import { span } from '../../engine/intervals.js'
import { classKeyOf, footprintOf, isSeat, timeOf } from '../../engine/parts.js'
import { checkCapacity } from '../../engine/rules/checkCapacity.js'
import { checkDailyCap } from '../../engine/rules/checkDailyCap.js'
import { optionsOf } from '../../options/optionsOf.js'
import { loadOccupancy } from '../../store/bookings/loadOccupancy.js'
import { lockKey } from '../../store/locks/lock.js'
import { findLatest } from '../../store/reading/findLatest.js'
import { toBlock } from '../../store/timetable/loadTimetable.js'
import { refuseAny } from '../violations/refuse.js'
import { startTrace } from './trace.js'

type Context = {
  /** The parts whose places the booking has already. It is asked under the locks, and only if need be. */
  before?: (req: PayloadRequest) => Part[] | Promise<Part[]>
  /** Staff have lifted the resource's daily cap. */
  overrideRules?: boolean | null
  own?: Own
}

/** The rules have said so too, but a class can be cancelled between them and the write. */
export async function findCancelled(req: PayloadRequest, parts: Part[]): Promise<Violation[]> {
  const seats = parts.filter(isSeat)
  if (seats.length === 0) return []
  const rows = await findLatest<BlockRow>(req, optionsOf(req).slugs.blocks, {
    closesClassOf: { exists: true },
    resource: { in: seats.map(({ resource }) => resource) },
    endTime: { greater_than: new Date(span(seats.map(timeOf)).start).toISOString() },
  })
  const closed = closedClassesIn(rows.map(toBlock))
  return seats
    .filter((part) => closed.has(classKeyOf(part)!))
    .map((part) => ({ code: 'class_cancelled', part }))
}

export const capacityGuard = (
  parts: Part[],
  catalog: Catalog,
  { before, overrideRules, own }: Context = {},
): Guard => ({
  async check(req, among) {
    if (!overrideRules) refuseAny(req, await findCancelled(req, parts), catalog)
    const occupancy = await (among?.occupancy() ??
      loadOccupancy(req, catalog, span(parts.map(footprintOf)), {
        near: parts,
        own,
      }))
    const beside = (kept: Part[]): Violation[] => [
      ...checkCapacity(parts, catalog, occupancy, kept),
      ...(overrideRules ? [] : checkDailyCap(parts, catalog, occupancy, kept)),
    ]
    let violations = beside([])
    if (violations.length > 0 && before) violations = beside(await before(req))
    const trace = startTrace(req)
    for (const part of trace ? parts : []) {
      const [resource, { end, start }] = [catalog.resources.get(part.resource)!, footprintOf(part)]
      const others = occupancy
        .bookingsOn(resource, { end, start })
        .map(({ id, kind }) => `${kind} ${id}`)
      trace?.('check', {
        end: new Date(end),
        others,
        quantity: resource.quantity,
        resource: resource.id,
        start: new Date(start),
      })
    }
    trace?.('check_result', { refusedFor: violations.map(({ code }) => code) })
    refuseAny(req, violations, catalog)
  },
  locks: parts.map(({ resource }) => lockKey('resource', resource)),
})
