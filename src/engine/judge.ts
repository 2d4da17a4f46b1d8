import type { Limits } from './Limits.js'
import type { Occupancy } from './Occupancy.js'
import type { Binding } from './rules/binds.js'
import type { RuleContext } from './rules/checkRules.js'
import type { Part, Violation } from './types.js'

import { binds } from './rules/binds.js'
import { checkCapacity } from './rules/checkCapacity.js'
import { checkRules } from './rules/checkRules.js'

export type Snapshot = RuleContext & { binding: Binding; limits?: Limits; occupancy: Occupancy }

/** Everything that stands in a booking's way. Listing and explaining both ask this. */
export function judge(parts: Part[], snapshot: Snapshot): Violation[] {
  const { binding, catalog, limits, occupancy } = snapshot
  const found = checkRules(parts, snapshot)
  if (limits) found.push(...limits.check(parts))
  found.push(...checkCapacity(parts, catalog, occupancy))
  return found.filter(({ code }) => binds(binding, code))
}
