import type { CollectionSlug, FlattenedField, PayloadRequest, RelationshipField } from 'payload'

import type { Id } from '../../../engine/types.js'

import { isPublic } from '../../../access/actorOf.js'
import { sameValue } from '../../../booking/placement/fingerprint.js'
import { loadCatalogFor } from '../../../booking/placement/loadCatalogFor.js'
import { forbidden } from '../../../booking/Refusal.js'
import { requireTenant } from '../../../booking/requireTenant.js'
import { reaches } from '../../../engine/reaches.js'
import { findRows } from '../../../store/findRows.js'
import {
  asTenant,
  selectTenant,
  tenantFieldOf,
  tenantsOf,
  tenantsSlugOf,
} from '../../../store/tenants.js'
import { say } from '../../../translations/translate.js'
import { beforeChange, callOf } from '../Call.js'

const relationshipsIn = (fields: FlattenedField[]): RelationshipField[] =>
  fields.flatMap((field) =>
    field.type === 'relationship'
      ? field
      : field.type === 'array'
        ? relationshipsIn(field.flattenedFields)
        : [],
  )

const OWN_RELATIONSHIPS = ['customer', 'resource', 'service']
const opened = new WeakSet<RelationshipField>()

/**
 * The multi-tenant plugin validates a booking by its writer's memberships, and customers and guests
 * have none. For them its checks stand aside, and `assignTenant` makes its own.
 */
export function openTenantFields(req: PayloadRequest, collection: CollectionSlug): void {
  const tenant = tenantFieldOf(req, collection)
  if (!tenant || opened.has(tenant)) return
  opened.add(tenant)
  const isOurs = ({ req: its }: { req: PayloadRequest }): boolean => {
    const call = callOf(its)
    return call !== undefined && isPublic(call.actor) && !call.skipReservationHooks
  }

  for (const field of relationshipsIn(
    req.payload.collections[collection]!.config.flattenedFields,
  )) {
    const validate = field.validate as
      ((value: unknown, args: { req: PayloadRequest }) => unknown) | undefined
    if (field !== tenant && !OWN_RELATIONSHIPS.includes(field.name)) continue
    field.validate = ((value: unknown, args: { req: PayloadRequest }) =>
      isOurs(args) || (validate?.(value, args) ?? true)) as never
  }
  const usual = tenant.defaultValue as (args: { req: PayloadRequest }) => unknown
  if (typeof usual === 'function')
    tenant.defaultValue = (args: { req: PayloadRequest }) => (isOurs(args) ? null : usual(args))
}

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
