import type { CollectionConfig, CollectionSlug, Field } from 'payload'

import type { Options } from '../options/types.js'

import { closed } from '../access/rules.js'
import { guestCountField, itemsField, stampFields } from './fields/placementFields.js'
import { quoteFields } from './fields/priceFields.js'

export const internal = (slug: CollectionSlug, fields: Field[]): CollectionConfig => ({
  slug,
  access: closed,
  admin: { hidden: true },
  fields,
  graphQL: false,
  lockDocuments: false,
})

export const key = (): Field => ({ name: 'id', type: 'text' })
const expiry = (): Field => ({ name: 'expiresAt', type: 'date', index: true, required: true })

const holds = (options: Options): CollectionConfig =>
  internal(options.slugs.holds, [
    { name: 'resource', type: 'relationship', relationTo: options.slugs.resources, required: true },
    { name: 'service', type: 'relationship', relationTo: options.slugs.services, required: true },
    { name: 'customer', type: 'relationship', relationTo: options.slugs.customers },
    { name: 'startTime', type: 'date', index: true, required: true },
    { name: 'endTime', type: 'date', required: true },
    guestCountField(),
    itemsField(options),
    ...stampFields(),
    { name: 'policyVersion', type: 'text' },
    ...quoteFields(options),
    expiry(),
    { name: 'announced', type: 'checkbox', defaultValue: false },
    { name: 'token', type: 'text', required: true, unique: true },
  ])

/** The collections that only the plugin reads and writes. */
export function internalCollections(options: Options): CollectionConfig[] {
  const { rateLimit, hasHolds, slugs } = options
  const locks = internal(slugs.locks, [key(), { name: 'token', type: 'text' }])
  const replays = internal(slugs.replays, [
    key(),
    { name: 'request', type: 'text' },
    { name: 'status', type: 'number' },
    { name: 'body', type: 'text' },
    expiry(),
  ])
  const rateCounters = internal(slugs.rateCounters, [
    key(),
    { name: 'count', type: 'number' },
    expiry(),
  ])

  const events = internal(slugs.events, [
    key(),
    { name: 'event', type: 'json' },
    { name: 'waiting', type: 'checkbox', index: true },
    { name: 'revision', type: 'number' },
    { name: 'forgetting', type: 'checkbox', index: true },
  ])

  return [
    { ...locks, timestamps: false },
    replays,
    ...(options.hasOutbox ? [events] : []),
    ...(rateLimit ? [rateCounters] : []),
    // Lockable, as in payload-reserve, or a migration from it would ask about a dropped column.
    ...(hasHolds ? [{ ...holds(options), lockDocuments: undefined }] : []),
  ]
}
