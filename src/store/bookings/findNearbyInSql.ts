import type { PayloadRequest } from 'payload'

import type { Id } from '../../engine/types.js'
import type { SqlRow } from '../database/sql.js'
import type { ItemFields, ReservationRow } from '../rows.js'
import type { NearbyQuery } from './NearbyQuery.js'
import type { Page } from './readInPages.js'

import { optionsOf } from '../../options/optionsOf.js'
import { mapPaced } from '../../pacing/pace.js'
import { dialectOf } from '../database/dialect.js'
import { instantLiteral, literal, literals, tableOf } from '../database/sql.js'
import { hasTrash } from '../reading/inForce.js'
import { toId } from '../schema/ids.js'
import { readInPages } from './readInPages.js'

const COLUMNS = [
  'resource_id',
  'service_id',
  'start_time',
  'end_time',
  'guest_count',
  'buffer_time_before',
  'buffer_time_after',
  'full_day_zone',
  'class_lead',
]

const toNumber = (value: unknown): null | number => (value === null ? null : Number(value))

// Postgres gives a custom numeric id as a text.
const idOf = (
  req: PayloadRequest,
  name: 'resources' | 'services',
  value: unknown,
): Id | undefined => toId(req.payload, optionsOf(req).slugs[name], value)

const toEntry = (req: PayloadRequest, row: SqlRow, prefix: string): ItemFields => ({
  bufferTimeAfter: toNumber(row[`${prefix}buffer_time_after`]),
  bufferTimeBefore: toNumber(row[`${prefix}buffer_time_before`]),
  classLead: row[`${prefix}class_lead`] as null | string,
  endTime: row[`${prefix}end_time`] as null | string,
  fullDayZone: row[`${prefix}full_day_zone`] as null | string,
  guestCount: toNumber(row[`${prefix}guest_count`]),
  resource: idOf(req, 'resources', row[`${prefix}resource_id`]),
  service: idOf(req, 'services', row[`${prefix}service_id`]),
  startTime: row[`${prefix}start_time`] as null | string,
})

/** One branch for each way of storing a time, so that each can be answered from an index. */
export function nearbyStatement(
  req: PayloadRequest,
  query: NearbyQuery,
  { known, limit }: Page = {},
): string {
  const { db } = req.payload
  const { collection, only } = query
  const [bookings, items] = [tableOf(db, collection), tableOf(db, collection, { array: 'items' })]
  const [earliestStart, from, to] = [query.earliestStart, query.from, query.to].map(instantLiteral)
  const onResource = `resource_id in ${literals(query.resources)}`
  const ended = `end_time > ${from} and (start_time < ${to} or start_time is null)`
  const endless = `end_time is null and start_time > ${earliestStart} and start_time < ${to}`
  const timeless = `${onResource} and end_time is null and start_time is null`
  const isPostgres = dialectOf(db) === 'postgres'

  const timed = [ended, endless].flatMap((time) => [
    `select id from ${bookings} where ${onResource} and ${time}`,
    `select _parent_id from ${items} where ${onResource} and ${time}`,
  ])
  // Items with no times are found from their booking, and only if there are any. "offset 0" and
  // "+" each keep a planner from starting at the items, and walking through all the past ones.
  const own = isPostgres ? `${timeless} offset 0` : `+${timeless}`
  const inheriting = `select p.id from (select 1 from ${items} where ${timeless}
    order by resource_id, end_time, start_time limit 1) any_at_all
    cross join ${bookings} p where ((end_time > ${from} and start_time < ${to}) or (${endless}))
    and exists (select 1 from ${items} where _parent_id = p.id and ${own})`
  const ids = known?.map(literal).join() ?? [...timed, inheriting].join(' union all ')
  const state =
    'statuses' in only
      ? `b.status in ${literals(only.statuses)}`
      : `b.expires_at > ${instantLiteral(only.expiringAfter)}`

  const inForce = `${state}${hasTrash(req, collection) ? ' and b.deleted_at is null' : ''}`
  const select = `select b.id, ${'statuses' in only ? 'b.status, ' : ''}${COLUMNS.map((name) => `b.${name}, i.${name} as item_${name}`).join(', ')}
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
  const found = new Map<Id, ReservationRow & { items: ItemFields[] }>()
  function add(row: SqlRow): void {
    const id = toId(req.payload, query.collection, row.id)!
    const booking = found.get(id) ?? {
      ...toEntry(req, row, ''),
      id,
      items: [],
      status: row.status as string | undefined,
    }
    found.set(id, booking)
    if (row.item_resource_id !== null) booking.items.push(toEntry(req, row, 'item_'))
  }
  const pages = readInPages(req, query.resources, (resources, page) =>
    nearbyStatement(req, { ...query, resources }, page),
  )
  for await (const rows of pages) await mapPaced(rows, add)
  return [...found.values()]
}
