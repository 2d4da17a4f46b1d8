import { literals, runSql } from '../../src/store/database/sql.js'
import { searchFieldsOf } from '../../src/store/people/searchKeys.js'

// Bulk inserts behind Payload's back: a million rows through its API would take hours.

const HALF_HOUR = 1_800_000

const FIRST = 'Ada Ben Cleo Dev Eva Finn Gia Hugo Ines Jon Kira Leo Mia Noor Omar Pia'.split(' ')
const LAST = 'Abe Baker Cruz Diaz Evans Fox Gray Hill Ito Jones Khan Lee Moss Nagy Ong'.split(' ')

/** 240 guests, each with the keys that a search goes by. */
const GUESTS = FIRST.flatMap((first) =>
  LAST.map((last) => {
    const guest = { email: `${first}.${last}@example.com`.toLowerCase(), name: `${first} ${last}` }
    return { guest, ...searchFieldsOf(guest) }
  }),
)

/**
 * Confirmed bookings, dealt out to the resources in turn and `step` ms apart on each. Every tenth
 * has an item on the first resource: half with its own times, and half inheriting them.
 */
type Rows = { count: number; from: number; items: boolean; step: number }

async function fillSql(
  { payload: { db }, resources, service, setup },
  { count, from, items, step }: Rows,
) {
  const time = (ms) =>
    setup.dialect === 'postgres'
      ? `to_timestamp((${ms}) / 1000)`
      : `strftime('%Y-%m-%dT%H:%M:%fZ', (${ms}) / 1000, 'unixepoch')`
  const start = `${from} + n / ${resources.length} * ${step}`
  const guests = GUESTS.map(({ guest, ...keys }, index) =>
    literals([
      index,
      guest.name,
      guest.email,
      keys.reserveFirstWord,
      keys.reserveLastWord,
      keys.reserveSearch,
    ]),
  )
  // The first release has no keys.
  const keys = db.tables.reservations.reserveSearch
    ? [', reserve_first_word, reserve_last_word, reserve_search', ', first, last, words']
    : ['', '']
  const [{ last }] = await runSql(db, 'select coalesce(max(id), 0) as last from reservations')
  await runSql(
    db,
    `with recursive numbers(n) as (select cast(0 as bigint) union all select n + 1 from numbers where n < ${count - 1}),
     guests(place, name, email, first, last, words) as (values ${guests.join()})
     insert into reservations (service_id, resource_id, start_time, end_time, status, guest_name, guest_email, buffer_time_before, buffer_time_after, created_at${keys[0]})
     select ${service}, ${resources[0]} + n % ${resources.length}, ${time(start)}, ${time(`${start} + ${HALF_HOUR}`)}, 'confirmed', name, email, 0, 0, ${time(start)}${keys[1]}
     from numbers cross join guests where place = n % ${GUESTS.length} order by n`,
  )
  if (items) {
    await runSql(
      db,
      `insert into reservations_items (_order, _parent_id, id, resource_id, start_time, end_time)
       select 1, id, 'item' || id, ${resources[0]}, case when id % 20 = 0 then start_time end, case when id % 20 = 0 then end_time end
       from reservations where id > ${last} and id % 10 = 0`,
    )
  }
  // Postgres does this by itself within a minute. SQLite is left without statistics, as it comes.
  if (setup.dialect === 'postgres') await runSql(db, 'vacuum analyze')
}

async function fillMongo(
  { payload: { db }, resources, service },
  { count, from, items, step }: Rows,
) {
  const { base, collection } = db.collections.reservations
  const ids = resources.map((id) => new base.Types.ObjectId(id))
  const shared = {
    bufferTimeAfter: 0,
    bufferTimeBefore: 0,
    service: new base.Types.ObjectId(service),
    status: 'confirmed',
    updatedAt: new Date(),
  }
  for (let first = 0; first < count; first += 10_000) {
    const docs = Array.from({ length: Math.min(10_000, count - first) }, (_, offset) => {
      const n = first + offset
      const start = from + Math.floor(n / ids.length) * step
      const times = { endTime: new Date(start + HALF_HOUR), startTime: new Date(start) }
      const item = { id: `item${n}`, resource: ids[0], ...(n % 20 === 0 && times) }
      return {
        ...shared,
        ...times,
        ...GUESTS[n % GUESTS.length],
        createdAt: times.startTime,
        items: items && n % 10 === 0 ? [item] : [],
        resource: ids[n % ids.length],
      }
    })
    await collection.insertMany(docs)
  }
}

export const fill = (shop, rows: Rows) =>
  (shop.setup.dialect === 'mongodb' ? fillMongo : fillSql)(shop, rows)
