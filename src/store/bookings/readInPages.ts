import type { PayloadRequest } from 'payload'

import type { Id } from '../../engine/types.js'
import type { Terms } from '../database/Terms.js'

import { giveWay } from '../../pacing/pace.js'
import { dialectOf } from '../database/dialect.js'
import { runOften } from '../database/runOften.js'
import { fromJson, runSql } from '../database/sql.js'
import { batchesOf } from '../reading/batchesOf.js'

const PAGE = 2000

/** The rows of the `known` bookings, or the first `limit` rows. */
export type Page = { known?: Id[]; limit?: number }

/** The `entry` of each row. SQLite's driver holds the event loop while it reads, so a long result is read page by page. */
export async function* readInPages(
  req: PayloadRequest,
  resources: Id[],
  statementFor: (resources: Id[], page?: Page, terms?: Terms) => string,
): AsyncGenerator<unknown[][], void, void> {
  const { db } = req.payload
  if (dialectOf(db) === 'postgres') {
    // As texts, so that each is parsed in its turn.
    const cells = (terms: Terms): string =>
      `select json_agg(entry)::text as cell from (select entry, (row_number() over () - 1) / ${PAGE} as page from (${statementFor(resources, {}, terms)}) found) paged group by page`
    for (const { cell } of await runOften(db, cells, req.transactionID)) yield fromJson(cell)
    return
  }

  let reads = 0
  async function read(value: string, statement: string): Promise<unknown[][]> {
    if (reads++ > 0) await giveWay()
    return fromJson(
      (
        await runSql(
          db,
          `select json_group_array(${value}) as cell from (${statement})`,
          req.transactionID,
        )
      )[0]!.cell,
    )
  }
  const entries = (its: Id[], page: Page): Promise<unknown[][]> =>
    read('json(entry)', statementFor(its, page))

  /** Takes fewer resources at a time until their rows fit a page. A booking on several may so come twice. */
  async function* pagesOf(its: Id[], size: number): AsyncGenerator<unknown[][], void, void> {
    for (const batch of batchesOf(its, size)) {
      const rows = await entries(batch, { limit: PAGE + 1 })
      if (rows.length <= PAGE) yield rows
      else if (batch.length > 1) yield* pagesOf(batch, Math.ceil(batch.length / 8))
      else {
        // An id comes once for each of its rows, so a page of ids is a page of rows.
        const ids = (await read('id', statementFor(batch))) as unknown as Id[]
        for (const known of batchesOf(ids, PAGE)) yield await entries(batch, { known })
      }
    }
  }
  yield* pagesOf(resources, resources.length || 1)
}
