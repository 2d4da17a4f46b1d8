import type { Agenda, Shade } from '../../booking/desk/types.js'
import type { Interval } from '../../engine/intervals.js'

import { intersect, merge, overlap, subtract } from '../../engine/intervals.js'

/** When none of the resources is open, or not under a block. Those with no hours do not count. */
export function closedTimes(
  resources: Agenda['resources'],
  time: Interval,
  shades: Shade[] = [],
): Interval[] {
  const blocks = shades.filter((shade) => shade.kind === 'block' && overlap(shade, time))
  const open = resources.flatMap(({ id, open: hours }) =>
    hours
      ? [
          subtract(
            intersect([time], hours),
            merge(blocks.filter((block) => block.resources.includes(id))),
          ),
        ]
      : [],
  )
  return open.length > 0 ? subtract([time], merge(open.flat())) : []
}
