import type { BaseDatabaseAdapter, Config } from 'payload'

import type { Options } from '../../options/types.js'

import { prepareModels } from '../mongodb/prepareModels.js'
import { reclaimDeadConnections } from '../postgres/connections.js'
import { noteUnusedTransactions } from '../postgres/park.js'
import { queueWriters } from '../sqlite/queueWriters.js'
import { finishAfterCommit } from '../transactions/finishAfterCommit.js'
import { interceptWrites } from '../transactions/interceptWrites.js'
import { watchTransactions } from '../transactions/watchTransactions.js'
import { declareItemIndexes } from './declareItemIndexes.js'
import { dialectOf } from './dialect.js'
import { mendMigrations } from './migrations/mendMigrations.js'
import { refuseUnworkable } from './refuseUnworkable.js'

/**
 * Payload has no hook around the write itself, after a commit or after a failure. A lock needs
 * all three, so the plugin adds them to the host's adapter.
 */
export function extendAdapter(db: Config['db'], options: Options): Config['db'] {
  const { disabled, hasHolds, slugs } = options
  return {
    ...db,
    init(args): BaseDatabaseAdapter {
      refuseUnworkable(args.payload.config, options)
      const adapter = db.init(args)
      declareItemIndexes(adapter, [slugs.reservations, ...(hasHolds ? [slugs.holds] : [])])
      mendMigrations(adapter, options)
      if (disabled) return adapter

      const dialect = dialectOf(adapter)
      watchTransactions(adapter)
      if (dialect === 'mongodb') prepareModels(adapter, options)
      if (dialect === 'sqlite') queueWriters(adapter)
      if (dialect === 'postgres') {
        noteUnusedTransactions(adapter)
        reclaimDeadConnections(adapter, options)
      }
      finishAfterCommit(adapter)
      interceptWrites(adapter)
      return adapter
    },
  }
}
