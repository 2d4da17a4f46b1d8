import type { PayloadRequest } from 'payload'

import { createHash } from 'node:crypto'

import type { Id } from '../../engine/types.js'
import type { Scope } from '../transactions/Scope.js'

import { giveWay } from '../../pacing/pace.js'
import { dialectOf } from '../database/dialect.js'
import { lockRows } from '../postgres/lockRows.js'
import { DatabaseBusy } from '../transactions/DatabaseBusy.js'
import { acquireLease } from './acquireLease.js'

/** On SQLite each lease is a write to the disk, during which nothing else runs. */
const FEW_KEYS = 10

/** Hashed into a fixed number of rows. Two things that share one merely take turns. */
export const lockKey = (kind: string, id: Id): string =>
  `${kind}:${createHash('sha256').update(String(id)).digest('hex').slice(0, 4)}`

/**
 * Takes the locks until the scope ends.
 * They are taken in sorted order, so that A+B and B+A cannot wait for each other.
 */
export async function lock(req: PayloadRequest, scope: Scope, wanted: string[]): Promise<void> {
  const keys = [...new Set(wanted)].filter((key) => !scope.leases.has(key)).sort()
  const dialect = dialectOf(req.payload.db)

  // An SQLite transaction has the whole file to itself.
  if (scope.transactionID && dialect !== 'mongodb') {
    if (dialect === 'postgres' && keys.length > 0) await lockRows(req, scope, keys)
    return
  }

  for (const key of keys) {
    if (keys.length > FEW_KEYS) await giveWay()
    const lease = await acquireLease(req.payload, key)
    if (!scope.isOpen) {
      await lease.release()
      throw new DatabaseBusy()
    }
    scope.leases.set(key, lease)
  }
}
