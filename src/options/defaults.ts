import type { CollectionName, FeatureCollections, PublicCollection } from './collectionNames.js'

export const PUBLIC_SLUGS: Record<PublicCollection, string> = {
  blocks: 'reservation-blocks',
  customers: 'customers',
  deliveries: 'reservation-deliveries',
  groups: 'reservation-groups',
  locations: 'reservation-locations',
  policies: 'reservation-policies',
  reservations: 'reservations',
  resources: 'resources',
  schedules: 'schedules',
  services: 'services',
}

export const DEFAULT_SLUGS: Record<Exclude<CollectionName, keyof FeatureCollections>, string> = {
  ...PUBLIC_SLUGS,
  events: 'reservation-events',
  holds: 'reservation-holds',
  locks: 'reservation-locks',
  media: 'media',
  policyVersions: 'reservation-policy-versions',
  rateCounters: 'reservation-rate-counters',
  replays: 'reservation-replays',
}

export const DEFAULT_LEAVE_TYPES = ['vacation', 'sick', 'personal', 'closure', 'other']
export const DEFAULT_RESOURCE_TYPES = ['staff', 'equipment', 'room']
