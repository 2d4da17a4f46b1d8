import type { Payload, PayloadRequest } from 'payload'

import { createLocalReq } from 'payload'

import { MINUTE } from '../engine/time/units.js'
import { isolate } from '../options/isolate.js'
import { optionsOf } from '../options/optionsOf.js'

const TURNS = 'reserveTurns'

/** The minute in which a timer last asked for each task. */
type Turns = Map<string, number>

const marked = new WeakSet<Payload>()

/**
 * A host's timer for `allQueues` schedules the plugin's tasks too, however often it fires, and
 * Payload does not tell a task who is asking. This does. A call for the queue by name is no timer.
 */
export function markTimers(payload: Payload): void {
  if (marked.has(payload)) return
  marked.add(payload)

  const { handleSchedules } = payload.jobs
  const turns: Turns = new Map()
  payload.jobs.handleSchedules = async (args) => {
    const mayBeOurs = optionsOf({ payload }).jobs.autoRun && !args?.req
    if (!args?.allQueues && !mayBeOurs) return handleSchedules(args)
    const req = isolate(args?.req ?? (await createLocalReq({}, payload)), 'context')
    req.context = { ...req.context, [TURNS]: turns }
    return handleSchedules({ ...args, req })
  }
}

/** All timers together get one turn a minute. Other callers always get one. */
export function takeTurn(req: PayloadRequest, task: string): boolean {
  const turns = req.context[TURNS] as Turns | undefined
  const minute = Math.floor(Date.now() / MINUTE)
  if (turns?.get(task) === minute) return false
  turns?.set(task, minute)
  return true
}
