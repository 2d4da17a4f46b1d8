import type { CollectionSlug, PayloadRequest } from 'payload'

import type { Id } from '../../../engine/types.js'

import { isPublic } from '../../../access/actorOf.js'
import { requireTenant } from '../../../booking/callers/requireTenant.js'
import { sameValue } from '../../../booking/placement/fingerprint.js'
import { loadCatalogFor } from '../../../booking/placement/loadCatalogFor.js'
import { forbidden } from '../../../booking/Refusal.js'
import { reaches } from '../../../engine/reaches.js'
import { findRows } from '../../../store/reading/findRows.js'
import {
  asTenant,
  selectTenant,
  tenantFieldOf,
  tenantsOf,
  tenantsSlugOf,
} from '../../../store/schema/tenants.js'
import { say } from '../../../translations/translate.js'
import { beforeChange } from '../Call.js'

async function tenantsIn(
  req: PayloadRequest,
  collection: CollectionSlug,
  ids: Id[],
): Promise<(Id[] | undefined)[]> {
  if (ids.length === 0 || !tenantFieldOf(req, collection)) return []
  const rows = await findRows(req, collection, {
    select: selectTenant(req, collection),
    where: { id: { in: ids } },
  })
  return rows.map((row) => tenantsOf(req, collection, row))
}

/** A booking is its resource's tenant's, and all that it names must be too. */
export const assignTenant = beforeChange(
  async ({ call, change, data, options: { slugs }, previous, req }) => {
    if (!tenantsSlugOf(req)) return
    const given = tenantsOf(req, slugs.reservations, data)
    const isAsBefore =
      previous &&
      sameValue(data.customer, previous.customer) &&
      sameValue(given, tenantsOf(req, slugs.reservations, previous))
    if (isAsBefore && !change.placed) return

    const { resources, services } = (change.catalog ??= await loadCatalogFor(req, data))
    const own = resources.get(data.resource!)!
    await requireTenant(req, call.actor, own)
    const { tenants } = own
    const named = [data, ...(data.items ?? [])].map(
      ({ resource }) => resources.get(resource!)?.tenants,
    )
    const others = {
      resource: [...named, ...(given?.length && !isPublic(call.actor) ? [given] : [])],
      service: await tenantsIn(req, slugs.services, [...services.keys()]),
      customer: await tenantsIn(req, slugs.customers, data.customer ? [data.customer] : []),
    }
    for (const [field, lists] of Object.entries(others)) {
      if (!lists.every((each) => reaches(each, tenants)))
        throw forbidden(field, say(req, 'errorOtherTenant'), 'other_tenant')
    }
    return { ...data, ...asTenant(req, slugs.reservations, tenants) }
  },
)
