import type { PayloadRequest } from 'payload'

import type { Id } from '../../engine/types.js'
import type { MongoDoc } from '../database/mongo.js'
import type { ItemFields, ReservationRow } from '../rows.js'
import type { NearbyQuery } from './NearbyQuery.js'

import { mapPaced } from '../../pacing/pace.js'
import { modelOf, sessionOf } from '../database/mongo.js'
import { hasTrash } from '../reading/inForce.js'

const FIELDS = [
  'resource',
  'service',
  'startTime',
  'endTime',
  'guestCount',
  'bufferTimeBefore',
  'bufferTimeAfter',
  'fullDayZone',
  'classLead',
]
const PROJECTION = Object.fromEntries([...FIELDS, 'items', 'status'].map((name) => [name, 1]))

const toId = (value: unknown): Id | undefined =>
  typeof value === 'number' ? value : (value as { toString: () => string } | null)?.toString()

const toEntry = (doc: MongoDoc): ItemFields => ({
  ...doc,
  resource: toId(doc.resource),
  service: toId(doc.service),
})

/** One branch for each way of storing a time, so that each can be answered from an index. */
export function nearbyFilter({ earliestStart, from, only, resources, to }: NearbyQuery): MongoDoc {
  const resource = { $in: resources }
  const ended = { endTime: { $gt: new Date(from) }, startTime: { $not: { $gte: new Date(to) } } }
  const endless = { endTime: null, startTime: { $gt: new Date(earliestStart), $lt: new Date(to) } }
  const state =
    'statuses' in only
      ? { status: { $in: only.statuses } }
      : { expiresAt: { $gt: new Date(only.expiringAfter) } }

  return {
    $or: [ended, endless].flatMap((timed) => [
      { ...state, resource, ...timed },
      { ...state, items: { $elemMatch: { resource, ...timed } } },
      { ...state, 'items.resource': resource, ...timed },
    ]),
  }
}

export async function findNearbyInMongo(
  req: PayloadRequest,
  query: NearbyQuery,
): Promise<ReservationRow[]> {
  const docs = await modelOf(req.payload.db, query.collection).find(
    { ...nearbyFilter(query), ...(hasTrash(req, query.collection) && { deletedAt: null }) },
    PROJECTION,
    {
      // The driver decodes a batch in one go.
      batchSize: 1000,
      lean: true,
      readPreference: 'primary',
      session: await sessionOf(req),
    },
  )
  return mapPaced(docs, (doc) => ({
    ...toEntry(doc),
    id: toId(doc._id)!,
    items: (doc.items as MongoDoc[] | null | undefined)?.map(toEntry),
  }))
}
