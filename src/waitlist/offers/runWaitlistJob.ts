import type { PayloadRequest } from 'payload'

import { storeMissing } from '../../events/changes/storeEvents.js'
import { flushOutbox } from '../../events/flushOutbox.js'
import { RETENTION } from '../../events/pruneOutbox.js'
import { optionsOf } from '../../options/optionsOf.js'
import { deleteRows } from '../../store/writing/writeRows.js'
import { findOpenEntries, statusNow } from '../entries.js'
import { offerEvent, settle } from './settle.js'

/** Offers go out without it. It catches what nobody has looked at, and what a stopped process has left. */
export async function runWaitlistJob(req: PayloadRequest): Promise<void> {
  await settle(req)
  const offered = (await findOpenEntries(req)).filter(
    (entry) => statusNow(req, entry) === 'offered',
  )
  await storeMissing(req, offered.map(offerEvent))
  await flushOutbox(req.payload)
  await deleteRows(req, optionsOf(req).slugs.waitlist, {
    endTime: { less_than: new Date(Date.now() - RETENTION).toISOString() },
  })
}
