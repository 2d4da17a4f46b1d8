import type { Catalog, Part } from '../../engine/types.js'
import type { Own } from '../../store/bookings/loadOccupancy.js'
import type { Guard } from './Guard.js'

import { span } from '../../engine/intervals.js'
import { footprintOf } from '../../engine/parts.js'
import { checkCapacity } from '../../engine/rules/checkCapacity.js'
import { loadOccupancy } from '../../store/bookings/loadOccupancy.js'
import { lockKey } from '../../store/locks/lock.js'
import { startTrace } from '../trace.js'
import { refuseAny } from '../violations/refuse.js'

export const capacityGuard = (parts: Part[], catalog: Catalog, own?: Own): Guard => ({
  async check(req) {
    const occupancy = await loadOccupancy(req, catalog, span(parts.map(footprintOf)), own)
    const violations = checkCapacity(parts, catalog, occupancy)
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
