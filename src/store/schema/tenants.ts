import type { CollectionSlug, Payload, PayloadRequest, RelationshipField } from 'payload'

import type { Id } from '../../engine/types.js'

import { Zone } from '../../engine/time/Zone.js'
import { optionsOf } from '../../options/optionsOf.js'
import { findRows } from '../reading/findRows.js'
import { toId } from './ids.js'

// The multi-tenant plugin runs after this one, so its fields are looked for in the finished config.

type Site = { payload: Payload }

export function tenantFieldOf(
  site: Site,
  collection: CollectionSlug,
): RelationshipField | undefined {
  const { tenantField } = optionsOf(site).multiTenant
  const fields = site.payload.collections[collection]?.config.flattenedFields
  const field = fields?.find(({ name }) => name === tenantField)
  return field?.type === 'relationship' ? field : undefined
}

/** The collection of tenants, on a site whose resources belong to them. */
export const tenantsSlugOf = (site: Site): CollectionSlug | undefined =>
  tenantFieldOf(site, optionsOf(site).slugs.resources)?.relationTo as CollectionSlug | undefined

/** To add to a `select`. */
export function selectTenant(site: Site, collection: CollectionSlug): Record<string, true> {
  const field = tenantFieldOf(site, collection)
  return field ? { [field.name]: true } : {}
}

/** A document's tenants. Undefined where its collection is shared by all. */
export function tenantsOf(site: Site, collection: CollectionSlug, doc: object): Id[] | undefined {
  const field = tenantFieldOf(site, collection)
  const values = field && [Reflect.get(doc, field.name) as unknown].flat()
  return values?.flatMap(
    (value) => toId(site.payload, field!.relationTo as CollectionSlug, value) ?? [],
  )
}

/** To add to a row of the collection, so that it belongs to these tenants. */
export function asTenant(
  site: Site,
  collection: CollectionSlug,
  tenants: Id[] = [],
): Record<string, unknown> {
  const field = tenantFieldOf(site, collection)
  return field && tenants.length > 0 ? { [field.name]: field.hasMany ? tenants : tenants[0] } : {}
}

export async function loadTenantZones(
  req: PayloadRequest,
  ids: Id[],
): Promise<Map<Id, undefined | Zone>> {
  const slug = tenantsSlugOf(req)
  if (!slug || ids.length === 0) return new Map()
  const { timezoneField } = optionsOf(req).multiTenant
  const rows = await findRows<{ id: Id } & Record<string, unknown>>(req, slug, {
    select: { [timezoneField]: true },
    trash: true,
    where: { id: { in: [...new Set(ids)] } },
  })
  return new Map(
    rows.map(({ id, [timezoneField]: name }) => [
      id,
      typeof name === 'string' ? Zone.find(name) : undefined,
    ]),
  )
}
