import type { PayloadRequest } from 'payload'

import { randomUUID } from 'node:crypto'

import { optionsOf } from '../../options/optionsOf.js'

export type Trace = (stage: string, facts: object) => void

/** With `debug`, logs the stages of one call under one `traceId`. It is given ids and times only. */
export function startTrace(req: PayloadRequest): Trace | undefined {
  if (!optionsOf(req).debug) return undefined
  const traceId = randomUUID().slice(0, 8)
  return (stage, facts) =>
    req.payload.logger.info({ ...facts, msg: 'reserve_debug', stage, traceId })
}
