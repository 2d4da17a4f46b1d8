import type { Zone } from '../time/Zone.js'
import type { Case } from './Case.js'

import { allowsLength } from '../allowsLength.js'
import { lengthOf } from '../parts.js'
import { DAY } from '../time/units.js'

/** A grid counts on the wall clock from local midnight. */
const isOnGrid = (instant: number, grid: number, zone: Zone): boolean =>
  (zone.toWall(instant) - zone.dayOf(instant) * DAY) % grid === 0

/** The policy's lengths and grid. Its hours are a layer, and its lead time a booking window. */
export function checkPolicy({ found, part, resource, service: { policy } }: Case): void {
  if (!policy) return
  const record = { id: policy.id, kind: 'policy' } as const

  if (!allowsLength(policy, lengthOf(part))) {
    found.push({ code: 'policy_duration', part, record, setting: 'constraints.duration' })
  }
  if (
    policy.grid &&
    !part.dayZone &&
    !part.nightZone &&
    !isOnGrid(part.start, policy.grid, resource.zone)
  ) {
    const setting = 'constraints.grid'
    found.push({ amount: policy.grid, code: 'policy_grid', part, record, setting })
  }
}
