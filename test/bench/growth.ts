import assert from 'node:assert/strict'

import { nearbyFilter } from '../../src/store/bookings/findNearbyInMongo.js'
import { nearbyStatement } from '../../src/store/bookings/findNearbyInSql.js'
import { runSql } from '../../src/store/database/sql.js'
import { fill } from './fill.js'
import { inTurn, ms, ratio } from './measure.js'
import { dateOf, oneDay, openShop, ours } from './workload.js'

const DAY = 86_400_000

async function shopWithPast(setup, count) {
  const shop = await openShop(setup, ours, { resources: 10 })
  // At 120 a day, the last two months are the same in both shops.
  await fill(shop, { count, from: Date.now() - DAY, items: true, step: -DAY / 12 })
  const as = await shop.signIn('users')
  return {
    ...shop,
    atDesk: (path: string) => shop.expecting(200, 'GET', `/reserve${path}`, { as }),
  }
}

async function search({ atDesk }) {
  assert.equal((await atDesk('/search?q=mia+khan')).bookings.length, 30)
}

async function report({ atDesk }) {
  const { totals } = await atDesk(`/report?startDate=${dateOf(-45)}&endDate=${dateOf(-15)}`)
  assert.equal(totals.bookings, 31 * 120)
}

/** Fails if the query for one day's bookings reads a table whole. */
async function describePlan({ payload, resources: [resource], setup }) {
  const day = Date.parse(dateOf(29))
  const query = {
    collection: 'reservations',
    earliestStart: day - 366 * DAY,
    from: day - 2 * DAY,
    only: { statuses: ['pending', 'confirmed'] },
    resources: [resource],
    to: day + 3 * DAY,
  }
  if (setup.dialect === 'mongodb') {
    const plan = await payload.db.collections.reservations
      .find(nearbyFilter({ payload }, query))
      .explain('executionStats')
    const { executionStats, queryPlanner } = [plan].flat()[0]
    assert.doesNotMatch(JSON.stringify(queryPlanner.winningPlan), /COLLSCAN/)
    return `indexes only, ${executionStats.totalKeysExamined} keys read`
  }
  const explain = setup.dialect === 'postgres' ? 'explain analyze' : 'explain query plan'
  const rows = await runSql(payload.db, `${explain} ${nearbyStatement({ payload }, query)}`)
  const plan = rows.map((row) => row['QUERY PLAN'] ?? row.detail).join('\n')
  if (process.env.SHOW_PLANS) console.error(plan)
  assert.doesNotMatch(plan, /Seq Scan|^SCAN (reservations|[bip]\b)/m)
  return 'indexes only'
}

export async function growth(setup) {
  const shops = [await shopWithPast(setup, 10_000), await shopWithPast(setup, 1_000_000)]
  const plan = await describePlan(shops[1])

  const rows = []
  for (const [name, work, rounds = 150] of [
    ["One day's slots", oneDay],
    ['One booking', (shop) => shop.bookNext()],
    ['A search by name', search, 30],
    ["A month's report", report, 9],
  ]) {
    const [small, large] = await inTurn(
      shops.map((shop) => () => work(shop)),
      { rounds, warmUp: rounds / 3 },
    )
    rows.push({
      Work: name,
      '10,000 past': ms(small),
      '1,000,000 past': ms(large),
      Ratio: ratio(large, small),
      Plan: work === oneDay ? plan : '',
    })
  }
  await Promise.all(shops.map((shop) => shop.close()))
  return rows
}
