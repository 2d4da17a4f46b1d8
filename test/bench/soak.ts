import assert from 'node:assert/strict'
import { fork } from 'node:child_process'
import { once } from 'node:events'

import { runSql } from '../../src/store/database/sql.js'
import { payloadReserve } from '../../src/index.js'
import { authorization } from '../support/startPayload.js'
import { ms } from './measure.js'
import { dateOf, halfHour, openShop } from './workload.js'

const MINUTES = Number(process.env.SOAK_MINUTES ?? 10)
const CALLERS = 8
const OPTIONS = { allowGuestBooking: true, slotHolds: { enabled: true }, slotInterval: 15 }

async function startServer(database) {
  const child = fork(
    new URL('./soakServer.ts', import.meta.url),
    [JSON.stringify({ database, options: OPTIONS })],
    { execArgv: ['--import', 'tsx', '--expose-gc', '--no-warnings'] },
  )
  const next = async () => (await once(child, 'message'))[0]
  return {
    heap: () => (child.send('heap'), next()),
    origin: await next(),
    stop: () => child.kill(),
  }
}

/** Lists, books, holds, moves, cancels, repeats and searches, on few enough slots that callers meet. */
function trafficFor({ resources, service }, servers, staff, record) {
  let seed = 1
  const random = (below: number) => (seed = (seed * 48271) % 2147483647) % below
  const booked = []
  async function call(kind: string, path: string, body?: object, as?) {
    const start = performance.now()
    const response = await fetch(`${servers[random(2)].origin}/api/reserve${path}`, {
      body: JSON.stringify(body),
      headers: {
        'content-type': 'application/json',
        ...authorization(as),
      },
      method: body ? 'POST' : 'GET',
    })
    const answer = await response.json()
    record(kind, response.status, performance.now() - start)
    return response.ok ? answer : undefined
  }
  const slot = () => ({
    resource: resources[random(resources.length)],
    service,
    startTime: halfHour(random(30 * 16)),
  })
  const guest = () => ({ email: `guest${random(1000)}@example.com`, name: `Guest ${random(1000)}` })
  const keep = (...made) => booked.push(...made.flatMap((each) => each?.id ?? []))
  const some = () => booked.splice(random(booked.length), 1)[0]

  const kinds = [
    [8, () => call('Slots', `/slots?service=${service}&date=${dateOf(random(30))}`)],
    [4, async () => keep(await call('Book', '/book', { ...slot(), guest: guest() }))],
    [
      1,
      async () => {
        const hold = await call('Hold', '/hold', slot())
        if (hold) keep(await call('Book', '/book', { guest: guest(), holdToken: hold.token }))
      },
    ],
    [
      1,
      async () =>
        keep(
          ...((
            await call(
              'Series',
              '/series',
              { ...slot(), guest: guest(), onConflict: 'skip', rrule: 'FREQ=WEEKLY;COUNT=3' },
              staff,
            )
          )?.reservations ?? []),
        ),
    ],
    [
      2,
      () =>
        booked.length > 0 &&
        call(
          'Move',
          '/reschedule',
          { reservationId: booked[random(booked.length)], startTime: slot().startTime },
          staff,
        ),
    ],
    [5, () => booked.length > 600 && call('Cancel', '/cancel', { reservationId: some() }, staff)],
    [1, () => call('Search', `/search?q=guest+${random(1000)}`, undefined, staff)],
  ].flatMap(([weight, run]) => Array(weight).fill(run))
  return () => kinds[random(kinds.length)]()
}

/** Mixed traffic over HTTP on two processes and one Postgres. */
export async function soak(setup) {
  if (setup.name !== 'postgres') return []
  const shop = await openShop(setup, () => payloadReserve(OPTIONS), { days: 0, resources: 5 })
  const servers = await Promise.all([1, 2].map(() => startServer(shop.database)))
  const [times, statuses] = [new Map<string, number[]>(), {}]
  const act = trafficFor(shop, servers, await shop.signIn('users'), (kind, status, time) => {
    for (const key of [kind, 'All']) if (!times.get(key)?.push(time)) times.set(key, [time])
    statuses[status] = (statuses[status] ?? 0) + 1
  })

  const heaps = []
  try {
    for (let tenth = 0; tenth < 10; tenth++) {
      const until = performance.now() + MINUTES * 6000
      await Promise.all(
        Array.from({ length: CALLERS }, async () => {
          while (performance.now() < until) await act()
        }),
      )
      heaps.push(Math.max(...(await Promise.all(servers.map((server) => server.heap())))) / 2 ** 20)
    }
  } finally {
    for (const server of servers) server.stop()
  }
  const overlaps = await runSql(
    shop.payload.db,
    `select a.id from reservations a join reservations b on a.resource_id = b.resource_id and a.id < b.id
      and a.start_time < b.end_time and b.start_time < a.end_time where a.status <> 'cancelled' and b.status <> 'cancelled'`,
  )
  await shop.close()

  console.log(
    `Answers: ${JSON.stringify(statuses)}. Heap after each tenth: ${heaps.map((each) => each.toFixed(0)).join(', ')} MB.`,
  )
  assert.deepEqual(
    [overlaps, Object.keys(statuses).filter((status) => Number(status) >= 500)],
    [[], []],
  )
  assert.ok(heaps.at(-1) < heaps[1] * 1.1, 'The heap has grown by a tenth since the warm-up.')
  return [...times].map(([kind, all]) => {
    const at = (share: number) => ms(all.sort((a, b) => a - b)[Math.floor(all.length * share)])
    return { Request: kind, Count: all.length, Median: at(0.5), '99th percentile': at(0.99) }
  })
}
