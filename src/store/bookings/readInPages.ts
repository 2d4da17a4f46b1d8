import type { PayloadRequest } from 'payload'

import type { Id } from '../../engine/types.js'
import type { SqlRow } from '../database/sql.js'

import { giveWay } from '../../pacing/pace.js'
import { dialectOf } from '../database/dialect.js'
import { runSql } from '../database/sql.js'
import { batchesOf } from '../reading/batchesOf.js'

const PAGE = 500

/** The rows of the `known` bookings, or the first `limit` rows. */
export type Page = { known?: Id[]; limit?: number }

/** SQLite's driver holds the event loop while it reads, so a long result is read page by page. */
export async function* readInPages(
  req: PayloadRequest,
  resources: Id[],
  statementFor: (resources: Id[], page?: Page) => string,
): AsyncGenerator<SqlRow[], void, void> {
  async function run(statement: string): Promise<SqlRow[]> {
    await giveWay()
    return runSql(req.payload.db, statement, req.transactionID)
  }
  const isPostgres = dialectOf(req.payload.db) === 'postgres'
  const rows = await run(statementFor(resources, isPostgres ? {} : { limit: PAGE + 1 }))
  if (isPostgres || rows.length <= PAGE) return yield rows

  const seen = new Set<Id>()
  for (const resource of resources) {
    // An id comes once for each of its rows, so a page of ids is a page of rows.
    const [all] = await run(`select json_group_array(id) as ids from (${statementFor([resource])})`)
    for (const page of batchesOf(JSON.parse(all!.ids as string) as Id[], PAGE)) {
      const ids = page.filter((id) => !seen.has(id))
      for (const id of ids) seen.add(id)
      if (ids.length > 0) yield await run(statementFor([resource], { known: ids }))
    }
  }
}
