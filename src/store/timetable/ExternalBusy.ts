import type { PayloadRequest } from 'payload'

import type { Interval } from '../../engine/intervals.js'
import type { Block, Id } from '../../engine/types.js'

import { MAX_BUFFER } from '../../engine/time/units.js'
import { optionsOf } from '../../options/optionsOf.js'
import { detach } from '../transactions/scopeOf.js'

/** Asks the host's `getExternalBusy`, and remembers the answers for the rest of one request. */
export class ExternalBusy {
  readonly #answers = new Map<Id, { blocks: Promise<Block[]>; range: Interval }>()

  async load(req: PayloadRequest, resources: Id[], range: Interval): Promise<Block[]> {
    if (!optionsOf(req).getExternalBusy) return []
    const blocks = resources.map((id) => {
      let answer = this.#answers.get(id)
      if (!answer || range.start < answer.range.start || range.end > answer.range.end) {
        answer = { blocks: ask(req, id, range), range }
        this.#answers.set(id, answer)
      }
      return answer.blocks
    })
    return (await Promise.all(blocks)).flat()
  }
}

async function ask(req: PayloadRequest, resourceId: Id, range: Interval): Promise<Block[]> {
  try {
    const intervals = await optionsOf(req).getExternalBusy!({
      end: new Date(range.end + MAX_BUFFER),
      // Outside the booking's transaction, which a failing query of the host's would end.
      req: detach(req),
      resourceId,
      start: new Date(range.start - MAX_BUFFER),
    })
    return intervals
      .map(({ end, label, start }): Block => ({
        end: new Date(end).getTime(),
        label,
        owner: { id: resourceId, kind: 'resource' },
        start: new Date(start).getTime(),
      }))
      .filter(({ end, start }) => start < end)
  } catch (err) {
    req.payload.logger.error({ err, msg: `getExternalBusy failed for resource ${resourceId}.` })
    return []
  }
}
