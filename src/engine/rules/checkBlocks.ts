import type { Case } from './checkRules.js'

import { firstOverlap, overlap } from '../intervals.js'
import { footprintOf } from '../parts.js'

/** A block takes the whole resource, and a booking's buffers may not reach into it. */
export function checkBlocks({ calendar: { blocked, blocks }, found, part }: Case): void {
  if (blocked.length === 0) return
  const footprint = footprintOf(part)
  if (!firstOverlap(blocked, footprint)) return

  const ids = new Set(blocks.filter((block) => overlap(block, footprint)).map(({ id }) => id))
  for (const id of ids) {
    if (id === undefined) found.push({ code: 'external_busy', part })
    else found.push({ code: 'blocked', part, record: { id, kind: 'block' } })
  }
}
