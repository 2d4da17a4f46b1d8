import type { Config, Payload } from 'payload'

import type { CollectionName, Options } from '../options/types.js'

import { NEWER_COLLECTIONS } from '../access/tenants.js'
import { optionsOf } from '../options/optionsOf.js'
import { tenantFieldOf, tenantsSlugOf } from '../store/tenants.js'

/** Things that are allowed, but that a host should have chosen on purpose. */
export function configWarnings(config: Config, options: Options): string[] {
  const { isStaff: hasOwnRule, notifications, resourceOwnerMode, userCollection } = options
  const collections = config.collections ?? []
  const admins = collections.find(({ auth, slug }) =>
    config.admin?.user ? slug === config.admin.user : auth,
  )
  const open = [
    ...collections.filter(
      ({ access, auth }) => !auth && !(access?.create && access.update && access.delete),
    ),
    ...(config.globals ?? []).filter(({ access }) => !access?.update),
  ].map(({ slug }) => slug)
  const areAllStaff = userCollection && admins?.slug === userCollection && !admins.access?.admin

  return [
    areAllStaff &&
      !hasOwnRule &&
      !resourceOwnerMode &&
      `every user in "${userCollection}" counts as staff. If customers sign in there, set the isStaff option or the collection's access.admin.`,
    resourceOwnerMode?.adminRoles.length === 0 &&
      !hasOwnRule &&
      '"resourceOwnerMode.adminRoles" is empty, so nobody counts as staff.',
    notifications &&
      !config.email &&
      '"notifications" is set, but the config has no email adapter, so no mail is sent.',
    open.length > 0 &&
      `Payload's default access lets signed-in customers change ${open.join(', ')}. Give them access rules, such as the exported isStaff.`,
  ].filter((warning) => typeof warning === 'string')
}

/** These need the finished config, since the multi-tenant plugin runs later. */
export function tenantWarnings(payload: Payload): string[] {
  const { slugs, userCollection } = optionsOf({ payload })
  const isTenanted = Object.keys(payload.collections).some((slug) =>
    tenantFieldOf({ payload }, slug),
  )
  const unscoped = (names: CollectionName[]): string =>
    names
      .map((name) => slugs[name])
      .filter(
        (slug) =>
          isTenanted &&
          payload.collections[slug] &&
          slug !== userCollection &&
          !tenantFieldOf({ payload }, slug),
      )
      .join(', ')
  const shared = unscoped(['customers', 'reservations', 'resources', 'schedules', 'services'])
  const closed = tenantsSlugOf({ payload }) && unscoped(NEWER_COLLECTIONS)
  const fix =
    'To give each tenant its own, list them in the multi-tenant plugin\'s "collections", after payloadReserve().'
  return [
    ...(shared ? [`all tenants share ${shared}. ${fix}`] : []),
    ...(closed ? [`only users who have every tenant can use ${closed}. ${fix}`] : []),
  ]
}
