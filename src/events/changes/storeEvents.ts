import type { PayloadRequest } from 'payload'

import type { Scope } from '../../store/transactions/Scope.js'
import type { OutboxEvent } from '../types.js'

import { optionsOf } from '../../options/optionsOf.js'
import { batchesOf } from '../../store/reading/batchesOf.js'
import { findRows } from '../../store/reading/findRows.js'
import { detach } from '../../store/transactions/scopeOf.js'
import { insertOnce } from '../../store/writing/insertOnce.js'
import { insertRow } from '../../store/writing/writeRows.js'
import { flushOutbox } from '../flushOutbox.js'
import { inBackground } from '../inBackground.js'

const BATCH = 200

const toRow = (event: OutboxEvent): { id: string } & Record<string, unknown> => ({
  event,
  id: event.id,
  waiting: true,
  revision: event.revision,
})

/** Stores those of the events that are not stored yet. Not for use in a transaction. */
export async function storeMissing(req: PayloadRequest, events: OutboxEvent[]): Promise<void> {
  const collection = optionsOf(req).slugs.events
  for (const batch of batchesOf(events, BATCH)) {
    const where = { id: { in: batch.map(({ id }) => id) } }
    const stored = await findRows(req, collection, { select: {}, where })
    for (const event of batch) {
      if (!stored.some(({ id }) => id === event.id)) await insertOnce(req, collection, toRow(event))
    }
  }
}

/**
 * Stores the event with its change, and sends it after the commit. Without a transaction the
 * change may yet be taken back, so there the event is stored once it stands.
 */
export async function storeEvent(
  req: PayloadRequest,
  scope: Scope | undefined,
  event: OutboxEvent,
): Promise<void> {
  const collection = optionsOf(req).slugs.events
  if (scope?.transactionID) await insertRow(req, collection, toRow(event))
  async function send(): Promise<void> {
    if (!scope?.transactionID) await insertOnce(detach(req), collection, toRow(event))
    inBackground(flushOutbox(req.payload))
  }
  if (scope) scope.onCommit(send)
  else await send()
}
