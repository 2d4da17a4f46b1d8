import type { PayloadRequest } from 'payload'

import type { HoldRow } from '../store/rows.js'

import { digest } from '../booking/requests/secrets.js'
import { optionsOf } from '../options/optionsOf.js'
import { lock, lockKey } from '../store/locks/lock.js'
import { findLatest } from '../store/reading/findLatest.js'
import { findRows } from '../store/reading/findRows.js'
import { transact } from '../store/transactions/transact.js'
import { updateRow } from '../store/writing/writeRows.js'
import { storeEvent } from './changes/storeEvents.js'
import { placeOf } from './changes/toEvent.js'

const PER_RUN = 500

/** Makes a `booking.expired` for each hold that has lapsed, neither converted nor released. */
export async function announceLapsedHolds(caller: PayloadRequest): Promise<void> {
  const { hasHolds, slugs } = optionsOf(caller)
  if (!hasHolds) return
  const collection = slugs.holds
  const waiting = { announced: { not_equals: true } }
  const lapsed = await findRows<HoldRow>(caller, collection, {
    limit: PER_RUN,
    where: { ...waiting, expiresAt: { less_than_equal: new Date().toISOString() } },
  })

  for (const { id, token } of lapsed) {
    const key = digest(token)
    await transact(caller, async (req, scope) => {
      // A conversion that is under way holds this lock, and deletes the hold.
      await lock(req, scope, [lockKey('key', key)])
      const [hold] = await findLatest<HoldRow>(req, collection, { ...waiting, id: { equals: id } })
      if (!hold) return
      const { customer, expiresAt } = hold
      await storeEvent(req, scope.transactionID ? scope : undefined, {
        booking: { ...placeOf(hold), customer, expiresAt, holdKey: key, id },
        id: `expired-${key}`,
        occurredAt: expiresAt,
        revision: 0,
        topics: ['booking.expired'],
      })
      await updateRow(req, collection, id, { announced: true })
    })
  }
}
