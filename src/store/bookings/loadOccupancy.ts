import type { PayloadRequest } from 'payload'

import type { Interval } from '../../engine/intervals.js'
import type { Occupancy } from '../../engine/Occupancy.js'
import type { Booking, Catalog, Id } from '../../engine/types.js'
import type { ReservationRow } from '../rows.js'
import type { NearbyQuery } from './NearbyQuery.js'

import { DAY, HOUR, MAX_BUFFER } from '../../engine/time/units.js'
import { optionsOf } from '../../options/optionsOf.js'
import { dialectOf } from '../database/dialect.js'
import { gather } from '../gather.js'
import { readLatest } from '../readLatest.js'
import { findNearbyInMongo } from './findNearbyInMongo.js'
import { findNearbyInSql } from './findNearbyInSql.js'
import { toBookings } from './toBookings.js'
import { toOccupancy } from './toOccupancy.js'

/** The booking that is being changed, and the hold that it is made from. Neither is in its way. */
export type Own = { hold?: Id; reservation?: Id }

/** How far a booking can reach beyond its stored times: to the ends of a long day, and a buffer. */
const REACH = MAX_BUFFER + 26 * HOUR
const LONGEST_WITHOUT_END = 366 * DAY

/** Live holds and reservations near the range. With no `statuses`, those that block, and as idle ones those in `idleToo`. */
export async function loadBookings(
  req: PayloadRequest,
  catalog: Catalog,
  range: Interval,
  { idleToo = [], own = {}, statuses }: { idleToo?: string[]; own?: Own; statuses?: string[] },
): Promise<Booking[]> {
  const { slotHolds, slugs, statusMachine } = optionsOf(req)
  const findNearby = dialectOf(req.payload.db) === 'mongodb' ? findNearbyInMongo : findNearbyInSql

  async function find(
    query: Pick<NearbyQuery, 'collection' | 'only'>,
    except?: Id,
  ): Promise<ReservationRow[]> {
    const rows = await readLatest(req, query.collection, (source) =>
      findNearby(source, {
        ...query,
        earliestStart: range.start - LONGEST_WITHOUT_END,
        from: range.start - REACH,
        resources: [...catalog.resources.keys()],
        to: range.end + REACH,
      }),
    )
    return rows.filter(({ id }) => id !== except)
  }

  // A visit still counts towards its resource's day once it is marked as over.
  const countsDays = [...catalog.resources.values()].some(({ maxPerDay }) => maxPerDay)
  const { blockingStatuses, cancelStatus, terminalStatuses } = statusMachine
  const over = countsDays ? terminalStatuses.filter((each) => each !== cancelStatus) : []
  const only = { statuses: statuses ?? [...blockingStatuses, ...over, ...idleToo] }
  const [holds, reservations] = await gather(
    req,
    () =>
      slotHolds.enabled
        ? find({ collection: slugs.holds, only: { expiringAfter: Date.now() } }, own.hold)
        : [],
    () => find({ collection: slugs.reservations, only }, own.reservation),
  )
  const bookings = await toBookings(req, catalog, { holds, reservations })
  // Whoever names the statuses has said which of them count.
  for (const booking of statuses ? bookings : []) booking.isIdle = false
  return bookings
}

/** Whatever takes places on the catalogue's resources during the range, buffers included. */
export const loadOccupancy = async (
  req: PayloadRequest,
  catalog: Catalog,
  range: Interval,
  own?: Own,
): Promise<Occupancy> => toOccupancy(await loadBookings(req, catalog, range, { own }), catalog)
