import type { CollectionSlug } from 'payload'

import type { Id } from '../../engine/types.js'

/**
 * Reservations or holds with a part on one of the resources that starts before `to` and ends after
 * `from`. A part that was stored without an end counts if it starts after `earliestStart`.
 */
export type NearbyQuery = {
  collection: CollectionSlug
  earliestStart: number
  from: number
  only: { expiringAfter: number } | { statuses: string[] }
  resources: Id[]
  to: number
}
