import type { CollectionConfig } from 'payload'

import type { Options, PublicCollection } from '../options/types.js'
import type { Layout } from './fields/arrange.js'

import { ownerAccess } from '../access/owners.js'
import { withinTenant } from '../access/tenants.js'
import { inEveryLanguage } from '../translations/languages.js'
import { isKey, label } from '../translations/translate.js'
import { arrange } from './fields/arrange.js'
import { withLabels } from './fields/withLabels.js'

type Hooks = NonNullable<CollectionConfig['hooks']>

export function mergeHooks(first: Hooks = {}, second: Hooks = {}): Hooks {
  const merged: Record<string, undefined | unknown[]> = { ...first }
  for (const [name, hooks = []] of Object.entries<undefined | unknown[]>(second)) {
    merged[name] = [...(merged[name] ?? []), ...hooks]
  }
  return merged
}

/** Labels one of the plugin's collections, applies the host's options to it, and lays it out. */
export function adjust(
  name: PublicCollection,
  options: Options,
  { layout, ...collection }: { layout: Layout } & Omit<CollectionConfig, 'slug'>,
): CollectionConfig {
  const {
    access,
    admin,
    fields,
    hooks,
    indexes = [],
    ...rest
  } = options.collectionOverrides[name] ?? {}
  const defaultFields = [
    ...withLabels(collection.fields, name),
    ...(name === 'reservations' ? options.extraReservationFields : []),
  ]
  const help = `${name}Help`
  return {
    labels: { plural: label(name), singular: label(`${name}Singular`) },
    ...collection,
    ...rest,
    access: {
      ...withinTenant(name, { ...collection.access, ...ownerAccess(name, options) }),
      ...options.access[name],
      ...access,
    },
    admin: {
      description: isKey(help) ? label(help) : undefined,
      group: options.adminGroup ?? inEveryLanguage('group'),
      ...collection.admin,
      ...admin,
      components: { ...collection.admin?.components, ...admin?.components },
    },
    fields: arrange(fields ? fields({ defaultFields }) : defaultFields, layout),
    hooks: mergeHooks(collection.hooks, hooks),
    indexes: [...(collection.indexes ?? []), ...indexes],
    slug: options.slugs[name],
  }
}
