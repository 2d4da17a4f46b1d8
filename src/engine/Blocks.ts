import type { Interval } from './intervals.js'
import type { Steps } from './Steps.js'
import type { Zone } from './time/Zone.js'
import type { Block } from './types.js'

import { firstOverlap, merge, overlap, overlapping } from './intervals.js'
import { occurrences } from './time/recurrence.js'

/** One owner's blocks, laid out over a range. All the resources that they reach share them. */
export class Blocks {
  /** Their times, merged. */
  blocked: Interval[]
  /** By start. Each `end` is the latest so far, so that the list can be searched. */
  readonly #single: (Interval & { block: Block })[]
  readonly #repeating: { block: Block; times: Interval[] }[] = []

  private constructor(single: Block[]) {
    let end = -Infinity
    this.#single = single
      .toSorted((a, b) => a.start - b.start)
      .map((block) => ({ block, end: (end = Math.max(end, block.end)), start: block.start }))
    this.blocked = merge(single)
  }

  static *layOut(blocks: Block[], zone: Zone, range: Interval): Steps<Blocks> {
    const laidOut = new Blocks(blocks.filter((each) => !each.recurrence && overlap(each, range)))
    for (const block of blocks) {
      if (!block.recurrence) continue
      const times = yield* occurrences(block, block.recurrence, zone, range)
      if (times.length === 0) continue
      laidOut.#repeating.push({ block, times })
      laidOut.blocked = merge(laidOut.blocked.concat(times))
      yield
    }
    return laidOut
  }

  /** One entry for each occurrence. */
  *during(range: Interval): Generator<Block> {
    yield* this.#singleDuring(range)
    for (const { block, times } of this.#repeating) {
      for (const time of overlapping(times, range)) yield { ...block, ...time }
    }
  }

  /** One entry for each block, however often it occurs. */
  idsDuring(range: Interval): Block['id'][] {
    const repeating = this.#repeating.filter(({ times }) => firstOverlap(times, range))
    return [...this.#singleDuring(range), ...repeating.map(({ block }) => block)].map(
      ({ id }) => id,
    )
  }

  #singleDuring(range: Interval): Block[] {
    return overlapping(this.#single, range)
      .map(({ block }) => block)
      .filter((block) => overlap(block, range))
  }
}
