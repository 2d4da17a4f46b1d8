import type { CollectionConfig } from 'payload'

import type { Options, PublicCollection } from '../options/types.js'

type Hooks = NonNullable<CollectionConfig['hooks']>

export function mergeHooks(first: Hooks = {}, second: Hooks = {}): Hooks {
  const merged: Record<string, undefined | unknown[]> = { ...first }
  for (const [name, hooks = []] of Object.entries<undefined | unknown[]>(second)) {
    merged[name] = [...(merged[name] ?? []), ...hooks]
  }
  return merged
}

/** Applies `adminGroup`, `access` and `collectionOverrides` to one of the plugin's collections. */
export function adjust(
  name: PublicCollection,
  options: Options,
  collection: Omit<CollectionConfig, 'slug'>,
): CollectionConfig {
  const {
    access,
    admin,
    fields,
    hooks,
    indexes = [],
    ...rest
  } = options.collectionOverrides[name] ?? {}
  return {
    ...collection,
    ...rest,
    access: { ...collection.access, ...options.access[name], ...access },
    admin: { group: options.adminGroup, ...collection.admin, ...admin },
    fields: fields ? fields({ defaultFields: collection.fields }) : collection.fields,
    hooks: mergeHooks(collection.hooks, hooks),
    indexes: [...(collection.indexes ?? []), ...indexes],
    slug: options.slugs[name],
  }
}
