import type { Catalog, Part } from '../../engine/types.js'
import type { Own } from '../../store/bookings/loadOccupancy.js'
import type { Guard } from './Guard.js'

import { span } from '../../engine/intervals.js'
import { footprintOf } from '../../engine/parts.js'
import { checkCapacity } from '../../engine/rules/checkCapacity.js'
import { loadOccupancy } from '../../store/bookings/loadOccupancy.js'
import { lockKey } from '../../store/locks/lock.js'
import { refuseAny } from '../violations/refuse.js'

export const capacityGuard = (parts: Part[], catalog: Catalog, own?: Own): Guard => ({
  async check(req) {
    const occupancy = await loadOccupancy(req, catalog, span(parts.map(footprintOf)), own)
    refuseAny(req, checkCapacity(parts, catalog, occupancy), catalog)
  },
  locks: parts.map(({ resource }) => lockKey('resource', resource)),
})
