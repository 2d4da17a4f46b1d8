import type { PayloadRequest } from 'payload'

import type { Consumer, Delivery } from './types.js'

import { HOUR, MINUTE, SECOND } from '../engine/time/units.js'
import { optionsOf } from '../options/optionsOf.js'
import { updateIf } from '../store/writing/updateIf.js'
import { updateRow } from '../store/writing/writeRows.js'
import { describeFailure } from './describeFailure.js'
import { withTimeout } from './withTimeout.js'

/** The waits after each failure. Together they come to over a day. */
const BACK_OFF = [MINUTE, 5 * MINUTE, 30 * MINUTE, 2 * HOUR, 5 * HOUR, 8 * HOUR, 10 * HOUR]
/** A claim outlasts its send by this. If the process dies, the delivery is simply due again. */
const CLAIM_MARGIN = 10 * SECOND

type Result = Partial<Delivery> & { detail: null | string }

function afterFailure({ failures }: Delivery, error: unknown): Result {
  const result = { detail: describeFailure(error), failures: failures + 1 }
  const wait = BACK_OFF[failures]
  if (wait === undefined) return { ...result, state: 'failed' }
  const { retryAfter = 0 } = (error ?? {}) as { retryAfter?: number }
  const dueAt = Date.now() + Math.max(wait, Math.min(retryAfter, 10 * HOUR))
  return { ...result, dueAt: new Date(dueAt).toISOString(), state: 'pending' }
}

/** Sends a delivery and records how it went. `taken`: another worker has claimed it. */
export async function attempt(
  req: PayloadRequest,
  consumer: Consumer,
  delivery: Delivery,
): Promise<'done' | 'rate_limited' | 'taken'> {
  const collection = optionsOf(req).slugs.deliveries
  const { attempts, id } = delivery
  const claim = {
    attempts: attempts + 1,
    dueAt: new Date(Date.now() + consumer.timeout + CLAIM_MARGIN),
  }
  if (!(await updateIf(req, collection, { attempts, id, state: 'pending' }, claim))) return 'taken'

  let isRateLimited = false
  const result = await withTimeout(consumer.timeout, (signal) =>
    consumer.send(req, delivery, signal),
  ).then(
    (outcome): Result => ({
      detail: outcome?.skipped ?? null,
      recipient: outcome?.recipient ?? delivery.recipient,
      state: outcome?.skipped ? 'skipped' : 'delivered',
    }),
    (error: unknown): Result => {
      isRateLimited = Boolean(consumer.isRateLimit?.(error))
      return isRateLimited
        ? { attempts, detail: describeFailure(error), dueAt: delivery.dueAt, state: 'pending' }
        : afterFailure(delivery, error)
    },
  )
  const attemptedAt = new Date()
  // A process that was frozen wakes to a failure that is stale, if another has taken over since.
  const mine = { attempts: claim.attempts, id, state: 'pending' }
  const hasFailed = result.state === 'pending' || result.state === 'failed'
  if (hasFailed && !(await updateIf(req, collection, mine, { attemptedAt }))) return 'taken'
  await updateRow(req, collection, id, { ...result, attemptedAt: attemptedAt.toISOString() })
  if (result.state === 'failed') {
    req.payload.logger.error(`Delivery ${id} (${delivery.topic}) was given up: ${result.detail}`)
  }
  return isRateLimited ? 'rate_limited' : 'done'
}
