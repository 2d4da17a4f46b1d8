import type { CollectionSlug, PayloadRequest } from 'payload'

import { appendVersionToQueryKey } from 'payload'

import type { Session } from '../booking/Session.js'
import type { Id } from '../engine/types.js'
import type { Delivery, OutboxEvent } from '../events/types.js'
import type { CollectionName } from '../options/collectionNames.js'
import type { HoldRow, ReservationFields, ReservationRow } from '../store/rows.js'
import type { Person } from './findPerson.js'

import { readable } from '../access/readable.js'
import { sameInstant } from '../booking/placement/fingerprint.js'
import { unsealAnswer } from '../booking/requests/sealAnswer.js'
import { optionsOf } from '../options/optionsOf.js'
import { mapPaced } from '../pacing/pace.js'
import { bookedBy } from '../store/people/bookedBy.js'
import { findRows } from '../store/reading/findRows.js'
import { tenantsSlugOf } from '../store/schema/tenants.js'

export type EventRow = { event: OutboxEvent; id: string }

type Replay = { body: string; id: string }

type Version = { id: Id; parent: Id; version: ReservationFields }

/** The copies of a person's details beside their account and their bookings. */
export type Traces = {
  deliveries: Delivery[]
  events: EventRow[]
  holds: HoldRow[]
  /** The rows of the features' collections. */
  others: [CollectionName, { id: Id }[]][]
  replays: Replay[]
  versions: Version[]
}

const PAGE = 500

/** These rows keep the person inside a document, which no index reaches. They last a month at most. */
async function scan<Row extends { id: string }>(
  req: PayloadRequest,
  collection: CollectionSlug,
  test: (row: Row) => boolean,
): Promise<Row[]> {
  const found: Row[] = []
  for (let after = ''; req.payload.collections[collection];) {
    const rows = await findRows<Row>(req, collection, {
      limit: PAGE,
      sort: ['id'],
      trash: true,
      where: after ? { id: { greater_than: after } } : {},
    })
    await mapPaced(rows, (row) => test(row) && found.push(row))
    if (rows.length < PAGE) break
    after = rows.at(-1)!.id
  }
  return found
}

async function findVersions(
  req: PayloadRequest,
  { accounts, keys, reservations }: Person,
): Promise<Version[]> {
  const collection = optionsOf(req).slugs.reservations
  if (!req.payload.collections[collection]!.config.versions) return []
  const customers = accounts.map((row) => row.id)
  const named = keys.map((key) => bookedBy(key, customers)).filter(({ or }) => or?.length)
  const or = [
    { parent: { in: reservations.map((row) => row.id) } },
    ...named.map((where) => appendVersionToQueryKey(where)),
  ]
  const { docs } = await req.payload.db.findVersions({
    collection,
    limit: 0,
    pagination: false,
    req,
    where: { or },
  })
  return docs
}

async function findOthers(
  session: Session,
  { accounts, keys, owns }: Person,
): Promise<Traces['others']> {
  const { extensions, slugs } = optionsOf(session.req)
  const customers = accounts.map((row) => row.id)
  const or = keys.map((key) => bookedBy(key, customers)).filter((each) => each.or?.length)
  const others: Traces['others'] = []
  for (const name of extensions.flatMap(({ personal = [] }) => personal)) {
    const where = await readable(session, slugs[name], { or })
    const rows = where ? await findRows<ReservationRow>(session.req, slugs[name], { where }) : []
    others.push([name, rows.filter(owns)])
  }
  return others
}

export async function findTraces(session: Session, person: Person): Promise<Traces> {
  const { req } = session
  const { hasHolds, slugs } = optionsOf(req)
  const { accounts, owns, reservations } = person

  const reach = await readable(session, slugs.resources, {})
  const isTenanted = tenantsSlugOf(req) !== undefined && !session.overrideAccess
  const resources =
    isTenanted &&
    new Set(
      (reach
        ? await findRows(req, slugs.resources, { select: {}, trash: true, where: reach })
        : []
      ).map((row) => row.id),
    )
  const createdAt = new Map(reservations.map((row) => [row.id, row.createdAt]))
  // A copy may be of a booking that has been deleted, or has gone to someone else.
  const isTheirs = (copy: { id?: Id } & ReservationFields): boolean =>
    (!resources || resources.has(copy.resource!)) &&
    (owns(copy) ||
      (createdAt.has(copy.id!) && sameInstant(createdAt.get(copy.id!), copy.createdAt)))
  const isAbout = ({ event: { booking, readdressed } }: EventRow): boolean =>
    isTheirs(booking) ||
    Boolean(
      readdressed?.replaced && isTheirs({ resource: booking.resource, ...readdressed.replaced }),
    )

  function answersAbout({ body }: Replay): boolean {
    try {
      const answer = (unsealAnswer(req, body) ?? {}) as ReservationFields & {
        reservations?: ReservationFields[]
      }
      return [answer, ...(answer.reservations ?? [])].some(isTheirs)
    } catch {
      // Nobody can read it any more.
      return false
    }
  }

  const where = { customer: { in: accounts.map((row) => row.id) } }
  return {
    deliveries: await scan<Delivery>(req, slugs.deliveries, isAbout),
    events: await scan<EventRow>(req, slugs.events, isAbout),
    holds:
      hasHolds && accounts.length > 0 ? await findRows<HoldRow>(req, slugs.holds, { where }) : [],
    others: await findOthers(session, person),
    replays: await scan<Replay>(req, slugs.replays, answersAbout),
    versions: (await findVersions(req, person)).filter(
      ({ parent, version }) => createdAt.has(parent) || isTheirs(version),
    ),
  }
}
