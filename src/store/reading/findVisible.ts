import type { CollectionSlug, PayloadRequest, SelectType, Where } from 'payload'

import type { Id } from '../../engine/types.js'

type Query = {
  limit?: number
  overrideAccess?: boolean
  select: SelectType
  sort?: string
  where?: Where
}

/** What the user would see in the collection's list: under its access rules and its base filter. */
export async function findVisible<Doc = Record<string, unknown>>(
  req: PayloadRequest,
  collection: CollectionSlug,
  { limit = 0, overrideAccess = false, where = {}, ...query }: Query,
): Promise<({ id: Id } & Doc)[]> {
  const { baseFilter, baseListFilter } = req.payload.collections[collection]!.config.admin
  const base = overrideAccess
    ? undefined
    : await (baseFilter ?? baseListFilter)?.({ limit, page: 1, req, sort: '' })
  const { docs } = await req.payload.find({
    ...query,
    collection,
    depth: 0,
    disableErrors: true,
    joins: false,
    limit,
    overrideAccess,
    pagination: false,
    req,
    where: base ? { and: [where, base] } : where,
  })
  return docs as ({ id: Id } & Doc)[]
}
