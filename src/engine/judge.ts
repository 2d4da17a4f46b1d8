import type { Limits } from './Limits.js'
import type { Occupancy } from './Occupancy.js'
import type { Binding } from './rules/binds.js'
import type { RuleContext } from './rules/checkRules.js'
import type { Part, Violation } from './types.js'

import { binds } from './rules/binds.js'
import { checkCapacity } from './rules/checkCapacity.js'
import { checkChange } from './rules/checkChange.js'
import { checkDailyCap } from './rules/checkDailyCap.js'

export type Snapshot = RuleContext & {
  /** The parts of the booking that is being changed, or of the hold that is being converted. */
  before?: Part[]
  binding: Binding
  limits?: Limits
  occupancy: Occupancy
}

/** Everything that stands in a booking's way. Listing and explaining both ask this. */
export function judge(parts: Part[], snapshot: Snapshot): Violation[] {
  const { before = [], binding, catalog, limits, occupancy } = snapshot
  const found = checkChange(parts, before, snapshot)
  if (limits) found.push(...limits.check(parts))
  found.push(...checkCapacity(parts, catalog, occupancy, before))
  found.push(...checkDailyCap(parts, catalog, occupancy, before))
  return found.filter(({ code }) => binds(binding, code))
}
