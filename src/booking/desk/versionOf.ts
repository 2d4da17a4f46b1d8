import type { CollectionSlug, PayloadRequest, Where } from 'payload'

import type { DayRange } from '../../engine/time/day.js'

import { DAY } from '../../engine/time/units.js'
import { optionsOf } from '../../options/optionsOf.js'
import { findRows } from '../../store/reading/findRows.js'
import { digest } from '../requests/secrets.js'

/** Changes when a booking, block, hold, resource or schedule does. Open calendars ask for it every few seconds. */
export async function versionOf(req: PayloadRequest, { from, to }: DayRange): Promise<string> {
  const { hasHolds, slugs } = optionsOf(req)
  // The latest write shows changes, and the count deletions.
  async function stateOf(collection: CollectionSlug, where: Where): Promise<unknown> {
    const [latest] = await findRows(req, collection, {
      limit: 1,
      select: { updatedAt: true },
      sort: ['-updatedAt'],
      where: {},
    })
    return [latest, (await req.payload.db.count({ collection, req, where })).totalDocs]
  }
  const around = {
    endTime: { greater_than: new Date((from - 1) * DAY).toISOString() },
    startTime: { less_than: new Date((to + 2) * DAY).toISOString() },
  }
  const states = await Promise.all([
    stateOf(slugs.reservations, around),
    stateOf(slugs.blocks, around),
    ...[slugs.resources, slugs.schedules].map((collection) => stateOf(collection, {})),
    hasHolds && stateOf(slugs.holds, { expiresAt: { greater_than: new Date().toISOString() } }),
  ])
  return digest(JSON.stringify(states)).slice(0, 16)
}
