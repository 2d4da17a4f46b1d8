import type { CollectionSlug, PayloadRequest, Where } from 'payload'

/** Narrows a query to what the caller may read, which for a tenant's staff is that tenant's. */
export async function readable(
  { overrideAccess, req }: { overrideAccess: boolean; req: PayloadRequest },
  collection: CollectionSlug,
  where: Where,
): Promise<Where | undefined> {
  const rule =
    overrideAccess || (await req.payload.collections[collection]!.config.access.read({ req }))
  return rule === true ? where : rule ? { and: [where, rule] } : undefined
}
