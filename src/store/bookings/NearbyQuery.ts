import type { CollectionSlug } from 'payload'

import type { Interval } from '../../engine/intervals.js'
import type { Id } from '../../engine/types.js'

/**
 * Reservations or holds with a part on one of the resources that starts before `to` and ends after
 * `from`. A part that was stored without an end counts if it starts after `earliestStart`.
 */
export type NearbyQuery = {
  /** Leaves out the plain bookings, which are read as stretches. */
  butPlain?: boolean
  collection: CollectionSlug
  earliestStart: number
  /** A booking with no items, whose own times and short buffers say what it takes, counts only if it reaches into this. */
  exactly?: Interval
  from: number
  only: { expiringAfter: number } | { statuses: string[] }
  resources: Id[]
  to: number
}

/** In minutes. */
export const SHORT_BUFFER = 60
