import type { CollectionConfig } from 'payload'

import { flattenAllFields } from 'payload'

import type { Options } from '../options/types.js'

import { OptionError } from '../options/OptionError.js'
import { blocks } from './blocks.js'
import { customers } from './customers.js'
import { deliveries } from './deliveries.js'
import { groups } from './groups.js'
import { withInputChecks } from './input/withInputChecks.js'
import { internalCollections } from './internalCollections.js'
import { locations } from './locations.js'
import { policies } from './policies/policies.js'
import { policyVersions } from './policies/policyVersions.js'
import { reservations } from './reservations/reservations.js'
import { resources } from './resources.js'
import { schedules } from './schedules.js'
import { services } from './services.js'

function assertSlugsAreFree(
  ours: CollectionConfig[],
  theirs: CollectionConfig[],
  options: Options,
): void {
  if ([...ours, ...theirs].some(({ slug }) => slug === 'reserve')) {
    throw new Error(
      'payload-plugin-reserve: a collection with the slug "reserve" would hide /api/reserve/*. Rename it.',
    )
  }
  for (const [name, slug] of Object.entries(options.slugs)) {
    if (![ours, theirs].every((list) => list.some((collection) => collection.slug === slug)))
      continue
    const otherFix = name === 'customers' ? ', or name that collection in "userCollection"' : ''
    throw new OptionError(
      `slugs.${name}`,
      `is "${slug}", which the config already has. Choose another${otherFix}`,
    )
  }
}

type Surroundings = { features: CollectionConfig[]; host: CollectionConfig[]; localized: boolean }

/** The plugin's collections, to go beside the host's. */
export function createCollections(
  options: Options,
  { features, host, localized }: Surroundings,
): CollectionConfig[] {
  const media = host.some(({ slug, upload }) => upload && slug === options.slugs.media)
    ? options.slugs.media
    : undefined
  const resourceCollection = resources(options, { localized, media })
  const hasResourcesJoin = flattenAllFields(resourceCollection).some(
    ({ name }) => name === 'services',
  )

  const collections = [
    reservations(options),
    ...(options.userCollection ? [] : [customers(options)]),
    services(options, { hasResourcesJoin, localized, media }),
    resourceCollection,
    schedules(options),
    blocks(options),
    locations(options),
    groups(options),
    policies(options),
    policyVersions(options),
    ...(options.hasOutbox ? [deliveries(options)] : []),
    ...features,
    ...internalCollections(options),
  ]
  assertSlugsAreFree(collections, host, options)
  return collections.map(withInputChecks)
}
