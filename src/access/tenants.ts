import type { Access, CollectionConfig, PayloadRequest } from 'payload'

import { parseCookies } from 'payload'

import type { Id } from '../engine/types.js'
import type { CollectionName } from '../options/collectionNames.js'
import type { Options } from '../options/types.js'

import { optionsOf } from '../options/optionsOf.js'
import { toId } from '../store/schema/ids.js'
import { tenantFieldOf, tenantsOf, tenantsSlugOf } from '../store/schema/tenants.js'
import { customerIdOf } from './actorOf.js'
import { isStaff } from './isStaff.js'
import { mayAccess } from './mayAccess.js'

/** A config from payload-reserve does not list these with the multi-tenant plugin. */
export const newerCollections = ({ extensions }: Options): CollectionName[] => [
  'blocks',
  'deliveries',
  'groups',
  'locations',
  'policies',
  'policyVersions',
  ...extensions.flatMap(({ perTenant = [] }) => perTenant),
]

/** The signed-in customer's tenants, where customers have any. */
export const customerTenantsOf = (req: PayloadRequest): Id[] | undefined =>
  customerIdOf(req) === undefined
    ? undefined
    : tenantsOf(req, optionsOf(req).slugs.customers, req.user!)

/** The one in the admin panel's selector, if the user may have it. */
export async function selectedTenantOf(req: PayloadRequest): Promise<Id | undefined> {
  const slug = tenantsSlugOf(req)
  const id =
    slug &&
    toId(req.payload, slug, parseCookies(req.headers).get(optionsOf(req).multiTenant.cookieName))
  return id !== undefined && (await mayAccess(req, 'read', slug!, id)) ? id : undefined
}

async function seesAllTenants(req: PayloadRequest): Promise<boolean> {
  const { update } = req.payload.collections[optionsOf(req).slugs.resources]!.config.access
  return (await isStaff({ req })) && (await update({ req })) === true
}

/**
 * The multi-tenant plugin binds only the admin panel's users, and only in the collections that it
 * is given. This binds customers too, and leaves a newer collection that it lacks to those who
 * have every tenant.
 */
export function withinTenant(
  name: CollectionName,
  access: CollectionConfig['access'] = {},
): CollectionConfig['access'] {
  const bind =
    (rule: Access): Access =>
    async (args) => {
      const [result, { req }] = [await rule(args), args]
      if (!result || !tenantsSlugOf(req)) return result
      const field = tenantFieldOf(req, optionsOf(req).slugs[name])
      if (!field)
        return !newerCollections(optionsOf(req)).includes(name) || (await seesAllTenants(req))
          ? result
          : false
      const own = result === true && customerTenantsOf(req)
      return own ? own.length > 0 && { [field.name]: { in: own } } : result
    }
  const rules = (['create', 'delete', 'read', 'update'] as const).flatMap((key) =>
    access[key] ? [[key, bind(access[key])] as const] : [],
  )
  return { ...access, ...Object.fromEntries(rules) }
}
