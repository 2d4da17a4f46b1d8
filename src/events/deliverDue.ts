import type { PayloadRequest } from 'payload'

import type { Consumer, Delivery } from './types.js'

import { SECOND } from '../engine/time/units.js'
import { optionsOf } from '../options/optionsOf.js'
import { findRows } from '../store/reading/findRows.js'
import { updateIf } from '../store/writing/updateIf.js'
import { attempt } from './attempt.js'
import { inParallel } from './inParallel.js'
import { Pause } from './Pause.js'

const BATCH = 100
const AT_ONCE = 4
/** After this it starts nothing new, and leaves the rest to the next run. */
const TIME_LIMIT = 30 * SECOND

const PENDING = { state: { equals: 'pending' } }

/** Sends a lane's deliveries in order, until one has to wait. */
async function deliverLane(
  req: PayloadRequest,
  consumer: Consumer,
  lane: string,
  pause: Pause,
): Promise<void> {
  const collection = optionsOf(req).slugs.deliveries
  for (let isNext = false; await pause.isOver(); isNext = true) {
    const [first, ...rest] = await findRows<Delivery>(req, collection, {
      sort: ['position'],
      where: { ...PENDING, lane: { equals: lane } },
    })
    if (!first) return

    // One that has never been tried is late only because it was behind the one just sent.
    if (Date.parse(first.dueAt) <= Date.now() || (isNext && first.attempts === 0)) {
      const outcome = await attempt(req, consumer, first)
      if (outcome === 'taken') return
      if (outcome === 'done') pause.reset()
      else pause.begin()
      continue
    }
    for (const { attempts, dueAt, id } of rest) {
      if (dueAt >= first.dueAt) continue
      await updateIf(req, collection, { attempts, id }, { dueAt: new Date(first.dueAt) })
    }
    return
  }
}

export async function deliverDue(req: PayloadRequest, consumer: Consumer): Promise<void> {
  const stopAt = performance.now() + TIME_LIMIT
  const pause = new Pause()
  for (let isFull = true; isFull && performance.now() < stopAt && (await pause.isOver());) {
    const due = await findRows<Delivery>(req, optionsOf(req).slugs.deliveries, {
      limit: BATCH,
      select: { lane: true },
      sort: ['dueAt'],
      where: {
        ...PENDING,
        consumer: { equals: consumer.key },
        dueAt: { less_than_equal: new Date().toISOString() },
      },
    })
    await inParallel(new Set(due.map(({ lane }) => lane)), AT_ONCE, async (lane) => {
      if (performance.now() < stopAt) await deliverLane(req, consumer, lane, pause)
    })
    isFull = due.length === BATCH
  }
}
