import assert from 'node:assert/strict'
import { setTimeout } from 'node:timers/promises'
import { GCProfiler, getHeapStatistics } from 'node:v8'

import { authorization } from '../support/startPayload.js'
import { weekly } from '../support/weekly.js'
import { fill } from './fill.js'
import { inTurn, ms } from './measure.js'
import { dateOf, halfHour, openShop, ours } from './workload.js'

const DAY = 86_400_000
const year = { endDate: dateOf(365), startDate: dateOf(0) }
const weeks = { endDate: dateOf(61), startDate: dateOf(0) }

/** The longest gap between the ticks of a 1 ms timer, and the heap's peak, garbage included. */
async function watch(work) {
  globalThis.gc()
  const profiler = new GCProfiler()
  profiler.start()
  const start = performance.now()
  let [last, stall] = [start, 0]
  const ticker = setInterval(() => {
    stall = Math.max(stall, performance.now() - last)
    last = performance.now()
  }, 1)
  await work()
  const time = performance.now() - start
  await setTimeout(5)
  clearInterval(ticker)
  const peaks = profiler
    .stop()
    .statistics.map(({ beforeGC }) => beforeGC.heapStatistics.usedHeapSize)
  const heap = Math.max(process.memoryUsage().heapUsed, ...peaks)
  return {
    Time: ms(time),
    'Longest stall': ms(stall),
    'Peak heap': `${(heap / 2 ** 20).toFixed(0)} MB`,
  }
}

/** 100 resources that are open around the clock, and ways to ask about them. */
async function openWideShop(setup) {
  const shop = await openShop(setup, ours, {
    days: 0,
    hours: weekly('00:00-24:00'),
    resources: 100,
  })
  const { fetch, payload, service, signIn } = shop
  const create = (collection, data) => payload.create({ collection, data, depth: 0 })
  /** Reads the answer as a socket would, since parsing it here would be a stall of its own. */
  async function ask(path, { as, body, status = 200, ...query } = {}) {
    const response = await fetch(
      `http://localhost/api/reserve${path}?${new URLSearchParams({ service, ...query })}`,
      {
        body:
          body && JSON.stringify({ guest: { name: 'Guest', phone: '5550100' }, service, ...body }),
        headers: { 'content-type': 'application/json', ...authorization(as) },
        method: body ? 'POST' : 'GET',
      },
    )
    if (response.status !== status) assert.fail(`${path}: ${(await response.text()).slice(0, 200)}`)
    await response.body.pipeTo(new WritableStream())
  }
  return {
    ...shop,
    ask,
    change: (data) => payload.update({ collection: 'services', data, depth: 0, id: service }),
    create,
    customer: await signIn('customers', { firstName: 'A', lastName: 'B' }),
    staff: await signIn('users'),
  }
}

/** The worst requests that are allowed, and the time that it takes to refuse worse ones. */
export async function stalls(setup) {
  if (getHeapStatistics().heap_size_limit > 600 * 2 ** 20) {
    console.error('Left out. It wants NODE_OPTIONS=--max-old-space-size=512.')
    return []
  }
  const shop = await openWideShop(setup)
  const { ask, change, create, customer, payload, resources, staff } = shop
  const [resource] = resources
  const rows = []
  async function measure(name, work, more = {}) {
    rows.push({ Request: name, ...(await watch(work)), ...more })
    console.error(Object.values(rows.at(-1)).join(', '))
  }
  const atOnce = (count, work) => () => Promise.all(Array.from({ length: count }, work))
  const all = () => ask('/slots', year)
  const together = () => ask('/slots', { ...year, resources })

  await ask('/slots', { date: dateOf(0) })
  await measure('A year, any of 100', all)
  await measure('A year, all 100 together', together)
  await measure('10 of the first at once', atOnce(10, all))

  await change({ slotInterval: 1 })
  for (const [name, query] of Object.entries({
    'a year, one resource': { ...year, resource },
    'a year, any of 100': year,
    'a year, all 100 together': { ...year, resources },
    '62 days, any of 100': weeks,
  })) {
    const refuse = () => ask('/slots', { ...query, status: 413 })
    const [median] = await inTurn([refuse], { rounds: 9, warmUp: 1 })
    await measure(`Refused, by the minute: ${name}`, refuse, { Time: ms(median) })
  }

  await change({ dailyBookingLimitCount: 500, slotInterval: 15 })
  await fill(shop, { count: 36_600, from: Date.parse(halfHour(0)), items: false, step: DAY })
  await fill(
    { ...shop, resources: [resource] },
    { count: 2928, from: Date.parse(halfHour(1)), items: false, step: DAY / 8 },
  )
  await create('reservation-locations', { holidayCountry: 'CN', name: 'Main', primary: true })
  for (let i = 0; i < 50; i++) {
    const start = Date.parse(dateOf(0)) + i * 120_000
    const rrule = i % 10 ? 'FREQ=DAILY' : 'FREQ=DAILY;BYMONTH=2;BYMONTHDAY=29;COUNT=9999'
    await create('reservation-blocks', {
      endTime: new Date(start + 30_000),
      rrule,
      startTime: new Date(start),
    })
  }
  const { feedToken } = await payload.update({
    collection: 'resources',
    data: { calendarFeed: true },
    id: resource,
  })
  const busy = {
    'a year, any of 100, with limits': () => ask('/slots', { ...year, as: customer }),
    'a year, all 100 together': together,
    'the year 2999': () => ask('/availability', { endDate: '2999-12-31', startDate: '2999-01-01' }),
    '/catalog': () => ask('/catalog'),
    '/agenda, 62 days': () => ask('/agenda', { ...weeks, as: staff }),
    '/overview, 62 days': () => ask('/overview', { ...weeks, as: staff }),
    '/conflicts, a year': () => ask('/conflicts', { as: staff }),
    '/explain in 2999': () =>
      ask('/explain', { as: staff, resource, startTime: '2999-06-11T10:00Z' }),
    '/resource-availability, 90 days': () =>
      ask('/resource-availability', { as: staff, end: dateOf(90), resource, start: dateOf(0) }),
    'a feed of 3,300 bookings': () => ask(`/feed/${feedToken}.ics`),
  }
  for (const [name, work] of Object.entries(busy)) await measure(`Busy: ${name}`, work)

  const { days: open } = await (
    await shop.fetch(
      `http://localhost/api/reserve/slots?${new URLSearchParams({ ...year, resource, service: shop.service })}`,
    )
  ).json()
  const evenings = open.filter(({ available }) => available).map(({ date }) => `${date}T20:00Z`)
  const items = resources.map((id, i) => ({ resource: id, startTime: evenings[1 + i * 3] }))
  await measure('Busy: /book, 100 items over 10 months and no resource', () =>
    ask('/book', { body: { items, startTime: evenings[0] }, status: 201 }),
  )

  await shop.close()
  return rows
}
