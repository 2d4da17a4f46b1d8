import type { PayloadRequest } from 'payload'

import type { Interval } from '../../engine/intervals.js'
import type { Stretches } from '../../engine/Occupancy.js'
import type { Id } from '../../engine/types.js'
import type { MongoDoc } from '../database/mongo.js'
import type { NearbyQuery } from './NearbyQuery.js'

import { MINUTE } from '../../engine/time/units.js'
import { optionsOf } from '../../options/optionsOf.js'
import { mapPaced } from '../../pacing/pace.js'
import { dialectOf } from '../database/dialect.js'
import { aggregate, toMongoIds } from '../database/mongo.js'
import { literals, runSql, tableOf } from '../database/sql.js'
import { inline } from '../database/Terms.js'
import { hasTrash } from '../reading/inForce.js'
import { toId } from '../schema/ids.js'
import { PLAIN_DOC } from './findNearbyInMongo.js'
import { branchesOf, PLAIN } from './findNearbyInSql.js'

type Query = NearbyQuery & { only: { statuses: string[] } }

/** Bookings that differ only in their times. `times` has each one's start and end in turn. */
type Alike = {
  after: unknown
  before: unknown
  guests: unknown
  resource: unknown
  times: number[] | string
}

function findInSql(req: PayloadRequest, query: Query): Promise<unknown[]> {
  const { db } = req.payload
  const { collection, only } = query
  const isPostgres = dialectOf(db) === 'postgres'
  const [start, end] = ['start_time', 'end_time'].map((column) =>
    isPostgres
      ? `(date_part('epoch', ${column}) * 1000)::int8`
      : `cast(round((julianday(${column}) - 2440587.5) * 86400000) as integer)`,
  )
  const times = isPostgres
    ? `'[' || array_to_string(array_agg(array[${start}, ${end}]), ',') || ']'`
    : `'[' || group_concat(${start} || ',' || ${end}) || ']'`
  // Those that have an item here are read whole.
  const { byItem, ended } = branchesOf(req, query, inline)
  return runSql(
    db,
    `select resource_id as resource, guest_count as guests, buffer_time_before as "before", buffer_time_after as "after", ${times} as times
     from ${tableOf(db, collection)} where ${ended} and ${PLAIN} and status in ${literals(only.statuses)}
     ${hasTrash(req, collection) ? 'and deleted_at is null' : ''} and id not in (${byItem.join(' union all ')})
     group by 1, 2, 3, 4`,
    req.transactionID,
  )
}

async function findInMongo(req: PayloadRequest, query: Query): Promise<unknown[]> {
  const { collection, from, only, resources, to } = query
  const $match = {
    ...PLAIN_DOC,
    ...(hasTrash(req, collection) && { deletedAt: null }),
    endTime: { $gt: new Date(from) },
    resource: { $in: toMongoIds(req.payload.db, optionsOf(req).slugs.resources, resources) },
    startTime: { $lt: new Date(to) },
    status: { $in: only.statuses },
  }
  const $group = {
    _id: {
      after: '$bufferTimeAfter',
      before: '$bufferTimeBefore',
      guests: '$guestCount',
      resource: '$resource',
    },
    ends: { $push: '$endTime' },
    starts: { $push: '$startTime' },
  }
  return mapPaced(await aggregate(req, collection, [{ $match }, { $group }]), (group) => {
    const { _id: alike, ends, starts } = group as { _id: MongoDoc; ends: Date[]; starts: Date[] }
    const times: number[] = []
    for (let i = 0; i < starts.length; i++) times.push(starts[i]!.getTime(), ends[i]!.getTime())
    return { ...alike, resource: String(alike.resource), times }
  })
}

function toStretches(req: PayloadRequest, alike: Alike): Stretches | undefined {
  const [before, after] = [alike.before, alike.after].map((minutes) =>
    Math.round(Number(minutes ?? 0) * MINUTE),
  ) as [number, number]
  const all = typeof alike.times === 'string' ? (JSON.parse(alike.times) as number[]) : alike.times
  const times: Interval[] = []
  for (let i = 0; i < all.length; i += 2) {
    if (all[i + 1]! <= all[i]!) return undefined
    times.push({ end: all[i + 1]! + after, start: all[i]! - before })
  }
  return {
    guests: Number(alike.guests ?? 1),
    resource: toId(req.payload, optionsOf(req).slugs.resources, alike.resource) as Id,
    times,
  }
}

/**
 * What `butPlain` leaves out, as bare times: a wide listing reads thousands, and needs no more of
 * them. One is unset if a booking in it ends before it starts, and so takes its service's length.
 */
export async function findStretches(
  req: PayloadRequest,
  query: Query,
): Promise<(Stretches | undefined)[]> {
  const find = dialectOf(req.payload.db) === 'mongodb' ? findInMongo : findInSql
  return mapPaced((await find(req, query)) as Alike[], (alike) => toStretches(req, alike))
}
