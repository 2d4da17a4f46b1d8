import type { PayloadRequest } from 'payload'

import type { Interval } from '../../engine/intervals.js'
import type { Occupancy } from '../../engine/Occupancy.js'
import type { Stretches } from '../../engine/Occupancy.js'
import type { Booking, Catalog, Id, Part } from '../../engine/types.js'
import type { ReservationRow } from '../rows.js'
import type { NearbyQuery } from './NearbyQuery.js'

import { attendedStatuses } from '../../engine/status.js'
import { DAY } from '../../engine/time/units.js'
import { optionsOf } from '../../options/optionsOf.js'
import { giveWay } from '../../pacing/pace.js'
import { dialectOf } from '../database/dialect.js'
import { gather } from '../reading/gather.js'
import { readLatest } from '../reading/readLatest.js'
import { areasOf, queryFor, stripsOf } from './areas.js'
import { findNearbyInMongo } from './findNearbyInMongo.js'
import { findNearbyInSql } from './findNearbyInSql.js'
import { findStretches } from './findStretches.js'
import { toBookings } from './toBookings.js'
import { toOccupancy } from './toOccupancy.js'

/** The booking that is being changed, and the hold that it is made from. Neither is in its way. */
export type Own = {
  hold?: Id
  reservation?: Id
  /** Those that are moved with it in one change, and have yet to follow. */
  following?: Id[]
}

type Which = {
  butPlain?: boolean
  idleToo?: string[]
  /** Nothing beyond the range is asked about, not even how many bookings a day has. */
  isExact?: boolean
  /** If only the surroundings of these parts matter, and not the whole range. */
  near?: Part[]
  own?: Own
  statuses?: string[]
}

const countsDays = ({ resources }: Catalog): boolean =>
  [...resources.values()].some(({ maxPerDay }) => maxPerDay)

/** From this many days, counted once for each resource, a listing reads stretches. */
const WIDE = 100

/** Unset if some booking cannot be read that way. */
async function loadStretches(
  req: PayloadRequest,
  catalog: Catalog,
  range: Interval,
): Promise<Stretches[] | undefined> {
  const { slugs, statusMachine } = optionsOf(req)
  const wanted = {
    collection: slugs.reservations,
    only: { statuses: statusMachine.blockingStatuses },
  }
  const found: (Stretches | undefined)[][] = []
  for (const area of stripsOf(req, catalog, range)) {
    await giveWay()
    found.push(await findStretches(req, { ...wanted, ...queryFor(area) }))
  }
  const all = found.flat()
  return all.every((each) => each !== undefined) ? all : undefined
}

/** Stretches take a query of their own, and do not say on which day or in which class a booking is. */
const suitsStretches = (req: PayloadRequest, catalog: Catalog, { end, start }: Interval): boolean =>
  (catalog.resources.size * (end - start)) / DAY > WIDE &&
  !req.transactionID &&
  !countsDays(catalog) &&
  ![...catalog.services.values()].some(({ classSize }) => classSize)

/** Live holds and reservations near the range. With no `statuses`, those that block, and as idle ones those in `idleToo`. */
export async function loadBookings(
  req: PayloadRequest,
  catalog: Catalog,
  range: Interval,
  { butPlain, idleToo = [], isExact, near, own = {}, statuses }: Which,
): Promise<Booking[]> {
  const { hasHolds, slugs, statusMachine } = optionsOf(req)
  const findNearby = dialectOf(req.payload.db) === 'mongodb' ? findNearbyInMongo : findNearbyInSql

  async function find(
    query: Pick<NearbyQuery, 'butPlain' | 'collection' | 'only'>,
    except: (Id | undefined)[],
  ): Promise<ReservationRow[]> {
    const found = new Map<Id, ReservationRow>()
    const areas = query.butPlain ? stripsOf(req, catalog, range) : areasOf(catalog, range, near)
    for (const area of areas) {
      if (areas.length > 1) await giveWay()
      const rows = await readLatest(req, query.collection, (source) =>
        findNearby(source, { ...query, ...queryFor(area, isExact) }),
      )
      for (const row of rows) if (!except.includes(row.id)) found.set(row.id, row)
    }
    return [...found.values()]
  }

  // A visit still counts towards its resource's day once it is marked as over, and a seat is kept.
  const { blockingStatuses, cancelStatus, terminalStatuses } = statusMachine
  const over = countsDays(catalog)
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
      find({ butPlain, collection: slugs.reservations, only }, [
        own.reservation,
        ...(own.following ?? []),
      ]),
  )
  const bookings = await toBookings(req, catalog, { holds, reservations })
  // Whoever names the statuses has said which of them count.
  for (const booking of statuses ? bookings : []) booking.isIdle = false
  return bookings
}

/** Whatever takes places on the catalogue's resources during the range, buffers included. With `isNameless`, nobody will ask which bookings they are. */
export async function loadOccupancy(
  req: PayloadRequest,
  catalog: Catalog,
  range: Interval,
  { isNameless, ...which }: Pick<Which, 'near' | 'own'> & { isNameless?: boolean } = {},
): Promise<Occupancy> {
  const { extensions } = optionsOf(req)
  const isExact = !countsDays(catalog) && !extensions.some(({ addClaims }) => addClaims)
  const butPlain = isNameless && suitsStretches(req, catalog, range)
  const [bookings, stretches] = await Promise.all([
    loadBookings(req, catalog, range, { ...which, butPlain, isExact }),
    butPlain ? loadStretches(req, catalog, range) : [],
  ])
  if (!stretches) return loadOccupancy(req, catalog, range, which)
  const occupancy = await toOccupancy(bookings, catalog, stretches)
  for (const { addClaims } of extensions) {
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
