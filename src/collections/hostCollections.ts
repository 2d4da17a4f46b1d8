import type { CollectionConfig, Config } from 'payload'

import type { Options } from '../options/types.js'

import { OptionError } from '../options/OptionError.js'
import { mergeHooks } from './adjust.js'
import { asCustomers } from './customers.js'
import { provisionStaffResource } from './provisionStaffResource.js'

/** The host's own collections, as they need to be once customers can sign in. */
export function hostCollections(config: Config, options: Options): CollectionConfig[] {
  const { resourceOwnerMode, slugs, staffProvisioning, userCollection } = options
  const collections = [...(config.collections ?? [])]

  const named = {
    userCollection,
    'staffProvisioning.userCollection': staffProvisioning?.userCollection,
    'resourceOwnerMode.ownerCollection':
      resourceOwnerMode?.ownerCollection === slugs.customers
        ? undefined
        : resourceOwnerMode?.ownerCollection,
  }
  for (const [option, wanted] of Object.entries(named)) {
    if (!wanted || collections.some(({ auth, slug }) => auth && slug === wanted)) continue
    throw new OptionError(
      option,
      `names "${wanted}", which is not an auth collection in the config. Add it before the plugin runs, or leave the option out`,
    )
  }
  // Payload would otherwise take the customers for the admin panel's users.
  if (!config.admin?.user && !collections.some(({ auth }) => auth)) {
    collections.push({ slug: 'users', admin: { useAsTitle: 'email' }, auth: true, fields: [] })
  }

  const provisioning = { afterChange: [provisionStaffResource(options)] }
  return collections.map((given) => {
    const provisions = given.slug === staffProvisioning?.userCollection && !options.disabled
    const collection = provisions
      ? { ...given, hooks: mergeHooks(given.hooks, provisioning) }
      : given
    return collection.slug === userCollection ? asCustomers(collection, options) : collection
  })
}
