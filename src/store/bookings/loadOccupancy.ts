import type { PayloadRequest } from 'payload'

import type { Interval } from '../../engine/intervals.js'
import type { Occupancy } from '../../engine/Occupancy.js'
import type { Booking, Catalog, Id, Part } from '../../engine/types.js'
import type { ReservationRow } from '../rows.js'
import type { NearbyQuery } from './NearbyQuery.js'

import { indexAfter, merge } from '../../engine/intervals.js'
import { footprintOf } from '../../engine/parts.js'
import { attendedStatuses } from '../../engine/status.js'
import { DAY, HOUR, MAX_BUFFER } from '../../engine/time/units.js'
import { optionsOf } from '../../options/optionsOf.js'
import { dialectOf } from '../database/dialect.js'
import { gather } from '../reading/gather.js'
import { readLatest } from '../reading/readLatest.js'
import { findNearbyInMongo } from './findNearbyInMongo.js'
import { findNearbyInSql } from './findNearbyInSql.js'
import { toBookings } from './toBookings.js'
import { toOccupancy } from './toOccupancy.js'

/** The booking that is being changed, and the hold that it is made from. Neither is in its way. */
export type Own = {
  hold?: Id
  reservation?: Id
  /** Those that are moved with it in one change, and have yet to follow. */
  following?: Id[]
}

/** How far a booking can reach beyond its stored times: to the ends of a long day, and a buffer. */
const REACH = MAX_BUFFER + 26 * HOUR
const LONGEST_WITHOUT_END = 366 * DAY

type Which = {
  idleToo?: string[]
  /** If only the surroundings of these parts matter, and not the whole range. */
  near?: Part[]
  own?: Own
  statuses?: string[]
}

type Area = Interval & { resources: Id[] }

const FEW_RESOURCE_DAYS = 2000

/** One area is one query. Many parts far apart get several, and leave unread what lies between. */
function areasOf({ resources }: Catalog, range: Interval, near?: Part[]): Area[] {
  if (!near || (resources.size * (range.end - range.start)) / DAY <= FEW_RESOURCE_DAYS) {
    return [{ end: range.end, resources: [...resources.keys()], start: range.start }]
  }
  const areas = merge(near.map(footprintOf)).map((time) => ({ ...time, on: new Set<Id>() }))
  for (const part of near) areas[indexAfter(areas, part.start)]!.on.add(part.resource)
  return areas.map(({ on, ...time }) => ({ ...time, resources: [...on] }))
}

/** Live holds and reservations near the range. With no `statuses`, those that block, and as idle ones those in `idleToo`. */
export async function loadBookings(
  req: PayloadRequest,
  catalog: Catalog,
  range: Interval,
  { idleToo = [], near, own = {}, statuses }: Which,
): Promise<Booking[]> {
  const { hasHolds, slugs, statusMachine } = optionsOf(req)
  const findNearby = dialectOf(req.payload.db) === 'mongodb' ? findNearbyInMongo : findNearbyInSql

  async function find(
    query: Pick<NearbyQuery, 'collection' | 'only'>,
    except: (Id | undefined)[],
  ): Promise<ReservationRow[]> {
    const found = new Map<Id, ReservationRow>()
    for (const { end, resources, start } of areasOf(catalog, range, near)) {
      const rows = await readLatest(req, query.collection, (source) =>
        findNearby(source, {
          ...query,
          earliestStart: start - LONGEST_WITHOUT_END,
          from: start - REACH,
          resources,
          to: end + REACH,
        }),
      )
      for (const row of rows) if (!except.includes(row.id)) found.set(row.id, row)
    }
    return [...found.values()]
  }

  // A visit still counts towards its resource's day once it is marked as over, and a seat is kept.
  const countsDays = [...catalog.resources.values()].some(({ maxPerDay }) => maxPerDay)
  const { blockingStatuses, cancelStatus, terminalStatuses } = statusMachine
  const over = countsDays
    ? terminalStatuses.filter((each) => each !== cancelStatus)
    : attendedStatuses(statusMachine)
  const only = { statuses: statuses ?? [...blockingStatuses, ...over, ...idleToo] }
  const [holds, reservations] = await gather(
    req,
    () =>
      hasHolds
        ? find({ collection: slugs.holds, only: { expiringAfter: Date.now() } }, [own.hold])
        : [],
    () =>
      find({ collection: slugs.reservations, only }, [own.reservation, ...(own.following ?? [])]),
  )
  const bookings = await toBookings(req, catalog, { holds, reservations })
  // Whoever names the statuses has said which of them count.
  for (const booking of statuses ? bookings : []) booking.isIdle = false
  return bookings
}

/** Whatever takes places on the catalogue's resources during the range, buffers included. */
export async function loadOccupancy(
  req: PayloadRequest,
  catalog: Catalog,
  range: Interval,
  which: Pick<Which, 'near' | 'own'> = {},
): Promise<Occupancy> {
  const occupancy = await toOccupancy(await loadBookings(req, catalog, range, which), catalog)
  for (const { addClaims } of optionsOf(req).extensions) {
    await addClaims?.(req, {
      catalog,
      isMovingMany: Boolean(which.own?.following),
      occupancy,
      own: which.own?.hold,
      range,
    })
  }
  return occupancy
}
