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

const bound = (found: Violation[], binding: Binding): Violation[] =>
  found.length > 0 ? found.filter(({ code }) => binds(binding, code)) : found

/** What stands in a booking's way before its places are counted, and what after. */
export function judgeAround(parts: Part[], snapshot: Snapshot): [Violation[], Violation[]] {
  const { before = [], binding, catalog, limits, occupancy } = snapshot
  const first = [...checkChange(parts, before, snapshot), ...(limits?.check(parts) ?? [])]
  const last = checkDailyCap(parts, catalog, occupancy, before)
  return [bound(first, binding), bound(last, binding)]
}

/** Everything that stands in a booking's way. Listing and explaining both ask this. */
export function judge(parts: Part[], snapshot: Snapshot): Violation[] {
  const [first, last] = judgeAround(parts, snapshot)
  return [
    ...first,
    ...checkCapacity(parts, snapshot.catalog, snapshot.occupancy, snapshot.before),
    ...last,
  ]
}
