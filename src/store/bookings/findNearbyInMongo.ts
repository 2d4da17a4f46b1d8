import type { PayloadRequest } from 'payload'

import type { MongoDoc } from '../database/mongo.js'
import type { ItemFields, ReservationRow } from '../rows.js'
import type { NearbyQuery } from './NearbyQuery.js'

import { optionsOf } from '../../options/optionsOf.js'
import { mapPaced } from '../../pacing/pace.js'
import { findDocs, fromMongoId, toMongoIds } from '../database/mongo.js'
import { hasTrash } from '../reading/inForce.js'
import { SHORT_BUFFER } from './NearbyQuery.js'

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

const toEntry = (doc: MongoDoc): ItemFields =>
  Object.assign(doc, { resource: fromMongoId(doc.resource), service: fromMongoId(doc.service) })

/** It has no items, and its own times and buffers say what it takes. */
export const PLAIN_DOC = {
  bufferTimeAfter: { $type: 'number' },
  classLead: null,
  fullDayZone: null,
  endTime: { $type: 'date' },
  'items.0': { $exists: false },
}

/** One branch for each way of storing a time, so that each can be answered from an index. */
export function nearbyFilter(
  req: PayloadRequest,
  { butPlain, earliestStart, exactly, from, only, resources, to }: NearbyQuery,
): MongoDoc {
  const resource = { $in: toMongoIds(req.payload.db, optionsOf(req).slugs.resources, resources) }
  const ended = { endTime: { $gt: new Date(from) }, startTime: { $not: { $gte: new Date(to) } } }
  const endless = { endTime: null, startTime: { $gt: new Date(earliestStart), $lt: new Date(to) } }
  const state =
    'statuses' in only
      ? { status: { $in: only.statuses } }
      : { expiresAt: { $gt: new Date(only.expiringAfter) } }

  const isFar = exactly && {
    $or: [
      { endTime: { $lte: new Date(exactly.start) } },
      { startTime: { $gte: new Date(exactly.end) } },
    ],
    bufferTimeAfter: { $lte: SHORT_BUFFER },
    bufferTimeBefore: { $lte: SHORT_BUFFER },
    fullDayZone: null,
    'items.0': { $exists: false },
  }
  const unwanted = butPlain ? PLAIN_DOC : isFar
  return {
    $or: [ended, endless].flatMap((timed) => [
      { ...state, resource, ...timed },
      { ...state, items: { $elemMatch: { resource, ...timed } } },
      { ...state, 'items.resource': resource, ...timed },
    ]),
    ...(unwanted && { $nor: [unwanted] }),
  }
}

export async function findNearbyInMongo(
  req: PayloadRequest,
  query: NearbyQuery,
): Promise<ReservationRow[]> {
  const filter = {
    ...nearbyFilter(req, query),
    ...(hasTrash(req, query.collection) && { deletedAt: null }),
  }
  return mapPaced(await findDocs(req, query.collection, filter, PROJECTION), (doc) =>
    Object.assign(toEntry(doc), {
      id: fromMongoId(doc._id)!,
      items: (doc.items as MongoDoc[] | null | undefined)?.map(toEntry),
    }),
  )
}
