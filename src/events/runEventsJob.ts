import type { PayloadRequest } from 'payload'

import { optionsOf } from '../options/optionsOf.js'
import { findRows } from '../store/reading/findRows.js'
import { insertOnce } from '../store/writing/insertOnce.js'
import { updateRow } from '../store/writing/writeRows.js'
import { announceLapsedHolds } from './announceLapsedHolds.js'
import { recoverEvents } from './changes/recoverEvents.js'
import { queueReminders } from './email/queueReminders.js'
import { flushOutbox } from './flushOutbox.js'
import { pruneOutbox } from './pruneOutbox.js'

type Mark = { id: string; token: string }

/** The row among the locks that says when the last whole sweep began. */
const MARK = 'events-swept'

async function sweep(req: PayloadRequest): Promise<void> {
  const collection = optionsOf(req).slugs.locks
  const data: Mark = { id: MARK, token: String(Date.now()) }
  const [last] = await findRows<Mark>(req, collection, { where: { id: { equals: MARK } } })
  const since = Number(last?.token ?? 0)

  await recoverEvents(req, since)
  await queueReminders(req, since)
  await announceLapsedHolds(req)

  await (last
    ? updateRow(req, collection, MARK, { token: data.token })
    : insertOnce(req, collection, data))
}

/** Whatever goes by the clock, and whatever a stopped process has left. It is safe to repeat. */
export async function runEventsJob(req: PayloadRequest): Promise<void> {
  await sweep(req).finally(() => flushOutbox(req.payload))
  await pruneOutbox(req)
}
