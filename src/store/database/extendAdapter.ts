import type { BaseDatabaseAdapter, Config } from 'payload'

import type { Options } from '../../options/types.js'

import { finishAfterCommit } from '../transactions/finishAfterCommit.js'
import { interceptWrites } from '../transactions/interceptWrites.js'
import { queueTransactions } from '../transactions/queueTransactions.js'
import { watchTransactions } from '../transactions/watchTransactions.js'
import { alterSqliteInPlace } from './alterSqliteInPlace.js'
import { declareItemIndexes } from './declareItemIndexes.js'

/**
 * Payload has no hook around the write itself, after a commit or after a failure. A lock needs
 * all three, so the plugin adds them to the host's adapter.
 */
export function extendAdapter(db: Config['db'], options: Options): Config['db'] {
  const { disabled, slotHolds, slugs } = options
  return {
    ...db,
    init(args): BaseDatabaseAdapter {
      const adapter = db.init(args)
      declareItemIndexes(adapter, [slugs.reservations, ...(slotHolds.enabled ? [slugs.holds] : [])])
      alterSqliteInPlace(adapter, options)
      if (!disabled) {
        watchTransactions(adapter)
        queueTransactions(adapter)
        finishAfterCommit(adapter)
        interceptWrites(adapter)
      }
      return adapter
    },
  }
}
