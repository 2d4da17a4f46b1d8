import type { CollectionConfig, Config } from 'payload'

import type { Options } from '../options/types.js'

import { signedInButNoCustomer } from '../access/rules.js'
import { OptionError } from '../options/OptionError.js'
import { asCustomers } from './customers.js'

const OPERATIONS = ['create', 'read', 'update', 'delete'] as const

/** Payload's default lets any signed-in user in, and a customer must not reach staff accounts. */
function closeToCustomers(collection: CollectionConfig): CollectionConfig {
  const defaults = Object.fromEntries(OPERATIONS.map((name) => [name, signedInButNoCustomer]))
  return { ...collection, access: { ...defaults, ...collection.access } }
}

/** The host's own collections, as they need to be once customers can sign in. */
export function hostCollections(config: Config, options: Options): CollectionConfig[] {
  const { userCollection } = options
  const collections = [...(config.collections ?? [])]

  if (userCollection && !collections.some(({ auth, slug }) => auth && slug === userCollection)) {
    throw new OptionError(
      'userCollection',
      `names "${userCollection}", which is not an auth collection in the config. Add it before the plugin runs, or leave the option out`,
    )
  }
  // Payload would otherwise take the customers for the admin panel's users.
  if (!config.admin?.user && !collections.some(({ auth }) => auth)) {
    collections.push({ slug: 'users', admin: { useAsTitle: 'email' }, auth: true, fields: [] })
  }

  return collections.map((collection) => {
    if (collection.slug === userCollection) return asCustomers(collection, options)
    return collection.auth ? closeToCustomers(collection) : collection
  })
}

/** Things that are allowed, but that a host should have chosen on purpose. */
export function startUpWarnings(config: Config, options: Options): string[] {
  const { isStaff: hasOwnRule, userCollection } = options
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

  const warnings = []
  if (userCollection && admins?.slug === userCollection && !admins.access?.admin && !hasOwnRule) {
    warnings.push(
      `every user in "${userCollection}" counts as staff. If customers sign in there, set the isStaff option or the collection's access.admin.`,
    )
  }
  if (options.notifications && !config.email) {
    warnings.push(
      '"notifications" is set, but the config has no email adapter, so no mail is sent.',
    )
  }
  if (open.length > 0) {
    warnings.push(
      `Payload's default access lets signed-in customers change ${open.join(', ')}. Give them access rules, such as the exported isStaff.`,
    )
  }
  return warnings
}
