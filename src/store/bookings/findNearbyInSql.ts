import type { PayloadRequest } from 'payload'

import type { Id } from '../../engine/types.js'
import type { Terms } from '../database/Terms.js'
import type { ItemFields, ReservationRow } from '../rows.js'
import type { NearbyQuery } from './NearbyQuery.js'
import type { Page } from './readInPages.js'

import { SECOND } from '../../engine/time/units.js'
import { mapPaced } from '../../pacing/pace.js'
import { dialectOf } from '../database/dialect.js'
import { jsonOf, literal, literals, tableOf } from '../database/sql.js'
import { inline } from '../database/Terms.js'
import { hasTrash } from '../reading/inForce.js'
import { SHORT_BUFFER } from './NearbyQuery.js'
import { readInPages } from './readInPages.js'

/** An entry's values, in the order in which `toEntry` reads them. */
function entryOf(alias: string, isPostgres: boolean): string {
  const times = ['start_time', 'end_time'].map((name) =>
    isPostgres ? `date_part('epoch', ${alias}.${name})` : `${alias}.${name}`,
  )
  const others = [
    'resource_id',
    'service_id',
    'guest_count',
    'buffer_time_before',
    'buffer_time_after',
    'full_day_zone',
    'class_lead',
  ]
  return [...times, ...others.map((name) => `${alias}.${name}`)].join(', ')
}

const toInstant = (value: unknown): null | number | string =>
  typeof value === 'number' ? Math.round(value * SECOND) : (value as null | string)

const toEntry = (values: unknown[]): ItemFields =>
  ({
    startTime: toInstant(values[0]),
    endTime: toInstant(values[1]),
    resource: values[2],
    service: values[3],
    guestCount: values[4],
    bufferTimeBefore: values[5],
    bufferTimeAfter: values[6],
    fullDayZone: values[7],
    classLead: values[8],
  }) as ItemFields

/** Where a row has the rest, after the booking's own entry. */
const [ID, STATUS, ITEM] = [9, 10, 11]

/** Its own times and buffers say what it takes. */
export const PLAIN =
  'buffer_time_after is not null and full_day_zone is null and class_lead is null and start_time is not null'

/** Queries for the ids of the bookings that are near. There is one for each way of storing a time, so that each can be answered from an index. */
export function branchesOf(
  { payload: { db } }: PayloadRequest,
  query: NearbyQuery,
  { among, value }: Terms,
): { byItem: string[]; ended: string; endless: string } {
  const { collection } = query
  const [bookings, items] = [tableOf(db, collection), tableOf(db, collection, { array: 'items' })]
  const [earliestStart, from, to] = [query.earliestStart, query.from, query.to].map((time) =>
    value(new Date(time).toISOString()),
  )
  const onResource = `resource_id ${among(query.resources)}`
  const ended = `${onResource} and end_time > ${from} and (start_time < ${to} or start_time is null)`
  const noEnd = `end_time is null and start_time > ${earliestStart} and start_time < ${to}`
  const timeless = `${onResource} and end_time is null and start_time is null`

  // Items with no times are found from their booking, and only if there are any. "offset 0" and
  // "+" each keep a planner from starting at the items, and walking through all the past ones.
  const own = dialectOf(db) === 'postgres' ? `${timeless} offset 0` : `+${timeless}`
  const inheriting = `select p.id from (select 1 from ${items} where ${timeless}
    order by resource_id, end_time, start_time limit 1) any_at_all
    cross join ${bookings} p where ((end_time > ${from} and start_time < ${to}) or (${noEnd}))
    and exists (select 1 from ${items} where _parent_id = p.id and ${own})`
  const endless = `${onResource} and ${noEnd}`
  const timed = [ended, endless].map((test) => `select _parent_id from ${items} where ${test}`)
  return { byItem: [...timed, inheriting], ended, endless }
}

export function nearbyStatement(
  req: PayloadRequest,
  query: NearbyQuery,
  { known, limit }: Page = {},
  terms: Terms = inline,
): string {
  const { db } = req.payload
  const { butPlain, collection, only } = query
  const [bookings, items] = [tableOf(db, collection), tableOf(db, collection, { array: 'items' })]
  const instant = (time: number): string => terms.value(new Date(time).toISOString())
  const isPostgres = dialectOf(db) === 'postgres'

  const { byItem, ended, endless } = branchesOf(req, query, terms)
  const own = [butPlain ? `${ended} and (${PLAIN}) is not true` : ended, endless].map(
    (test) => `select id from ${bookings} where ${test}`,
  )
  const ids = known?.map(literal).join() ?? [...own, ...byItem].join(' union all ')
  const state =
    'statuses' in only
      ? `b.status in ${literals(only.statuses)}`
      : `b.expires_at > ${instant(only.expiringAfter)}`

  const { exactly } = query
  const isNear = exactly
    ? ` and ((b.end_time > ${instant(exactly.start)} and b.start_time < ${instant(exactly.end)}) or i.id is not null or b.full_day_zone is not null
      or b.end_time is null or b.buffer_time_after is null or b.buffer_time_after > ${SHORT_BUFFER} or b.buffer_time_before > ${SHORT_BUFFER})`
    : ''
  const inForce = `${state}${hasTrash(req, collection) ? ' and b.deleted_at is null' : ''}${isNear}`
  const { row } = jsonOf(db)
  const select = `select b.id, ${row}(${entryOf('b', isPostgres)}, b.id, ${'statuses' in only ? 'b.status' : 'null'},
    case when i.id is not null then ${row}(${entryOf('i', isPostgres)}, i.id) end) as entry
    from ${bookings} b left join ${items} i on i._parent_id = b.id`

  // Given "in", Postgres with stale statistics runs the branches once for every booking.
  if (isPostgres) return `${select} where b.id = any(array(${ids})) and ${inForce}`
  if (!limit) return `${select} where b.id in (${ids}) and ${inForce}`
  // SQLite finds all the ids before the first row. If it is stopped among them, the page must come
  // back full, so then every row counts. A row gives its id three times at most.
  return `with near(id) as (${ids} limit ${3 * limit}) ${select} where b.id in near
    and (${inForce} or (select count(*) from near) = ${3 * limit}) limit ${limit}`
}

export async function findNearbyInSql(
  req: PayloadRequest,
  query: NearbyQuery,
): Promise<ReservationRow[]> {
  const [found, items] = [new Map<Id, ReservationRow>(), new Set<unknown>()]
  function add(values: unknown[]): void {
    const id = values[ID] as Id
    let booking = found.get(id)
    if (!booking)
      found.set(
        id,
        (booking = Object.assign(toEntry(values), {
          id,
          items: [],
          status: values[STATUS] as string,
        })),
      )
    const item = values[ITEM] as null | unknown[]
    if (item && !items.has(item.at(-1))) booking.items!.push(toEntry(item))
    if (item) items.add(item.at(-1))
  }
  const pages = readInPages(req, query.resources, (resources, page, terms) =>
    nearbyStatement(req, { ...query, resources }, page, terms),
  )
  for await (const rows of pages) await mapPaced(rows, add)
  return [...found.values()]
}
