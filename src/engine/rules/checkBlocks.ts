import type { Case } from './Case.js'

import { firstOverlap } from '../intervals.js'
import { footprintOf } from '../parts.js'

/** A block takes the whole resource, and a booking's buffers may not reach into it. */
export function checkBlocks({ calendar: { blocks }, found, part }: Case): void {
  if (blocks.length === 0) return
  const footprint = footprintOf(part)
  const inTheWay = blocks.filter(({ blocked }) => firstOverlap(blocked, footprint))
  if (inTheWay.length === 0) return

  const ids = new Set(inTheWay.flatMap((each) => each.idsDuring(footprint)))
  for (const id of ids) {
    if (id === undefined) found.push({ code: 'external_busy', part })
    else found.push({ code: 'blocked', part, record: { id, kind: 'block' } })
  }
}
