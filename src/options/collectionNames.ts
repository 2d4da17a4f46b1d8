/** The collections that staff work with, which a host may adjust. */
export type PublicCollection =
  | 'blocks'
  | 'customers'
  | 'deliveries'
  | 'groups'
  | 'locations'
  | 'policies'
  | 'reservations'
  | 'resources'
  | 'schedules'
  | 'services'

export type CollectionName =
  | 'events'
  | 'holds'
  | 'locks'
  | 'media'
  | 'policyVersions'
  | 'rateCounters'
  | 'replays'
  | keyof FeatureCollections
  | PublicCollection

// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- Each feature's folder adds its own.
export interface FeatureCollections {}
