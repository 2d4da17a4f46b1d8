import type { BaseDatabaseAdapter } from 'payload'

import { dialectOf } from './dialect.js'
import { modelOf } from './mongo.js'
import { sqlAdapterOf, tableNameOf } from './sql.js'

/** Payload's `indexes` cannot reach into an array, so the index on `items` is declared here. */
export function declareItemIndexes(db: BaseDatabaseAdapter, slugs: string[]): void {
  if (dialectOf(db) === 'mongodb') {
    const init = db.init?.bind(db)
    db.init = async () => {
      await init?.()
      for (const slug of slugs) {
        const { schema } = modelOf(db, slug)
        schema.index({ 'items.resource': 1, 'items.endTime': 1, 'items.startTime': 1 })
        schema.index({ 'items.resource': 1, endTime: 1, startTime: 1 })
      }
    }
    return
  }

  const adapter = sqlAdapterOf(db)
  adapter.beforeSchemaInit = [
    ...adapter.beforeSchemaInit,
    ({ schema }) => {
      for (const slug of slugs) {
        const name = tableNameOf(db, slug, { array: 'items' })
        const table = adapter.rawTables[name]!
        const index = { name: `${name}_time_idx`, on: ['resource', 'endTime', 'startTime'] }
        table.indexes = { ...table.indexes, [index.name]: index }
      }
      return schema
    },
  ]
}
