import type { PayloadRequest } from 'payload'

import { giveWay } from '../../pacing/pace.js'

/** As many documents as Payload reads, with their hooks, in a few tens of milliseconds. */
export const PAGE_SIZE = 60

type Query = Omit<Parameters<PayloadRequest['payload']['find']>[0], 'limit' | 'page' | 'sort'>

/** Every match, oldest first, giving way between pages. One page takes one query. */
export async function findInPages<Doc>(req: PayloadRequest, query: Query): Promise<Doc[]> {
  const found: Doc[] = []
  for (let page = 1; found.length === (page - 1) * PAGE_SIZE; page++) {
    await giveWay()
    // MongoDB's adapter passes over `page` unless it also counts.
    const paging = { limit: PAGE_SIZE, page, pagination: page > 1, sort: ['createdAt', 'id'] }
    found.push(...((await req.payload.find({ ...query, ...paging, req })).docs as Doc[]))
  }
  return found
}
