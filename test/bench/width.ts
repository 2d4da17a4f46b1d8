import assert from 'node:assert/strict'
import { GCProfiler } from 'node:v8'

import { fill } from './fill.js'
import { inTurn, ms, ratio } from './measure.js'
import { halfHour, openShop, ours, thirtyDays } from './workload.js'

export async function shopOf(setup, resources, plugin = ours) {
  const shop = await openShop(setup, plugin, { days: 0, resources })
  for (let hour = 0; hour < 8; hour++) {
    await fill(shop, {
      count: resources * 30,
      from: Date.parse(halfHour(hour * 2)),
      items: false,
      step: 86_400_000,
    })
  }
  const slots = await thirtyDays(shop)
  assert.deepEqual([slots.length, slots[0].resources.length], [240, resources])
  return shop
}

/** The heap's highest point during the work, garbage included, over what it held before. */
async function extraHeap(work) {
  globalThis.gc()
  const before = process.memoryUsage().heapUsed
  const profiler = new GCProfiler()
  profiler.start()
  await work()
  const peaks = profiler
    .stop()
    .statistics.map(({ beforeGC }) => beforeGC.heapStatistics.usedHeapSize)
  return Math.max(process.memoryUsage().heapUsed, ...peaks) - before
}

export async function width(setup) {
  const shops = [await shopOf(setup, 5), await shopOf(setup, 50)]
  const [few, many] = await inTurn(
    shops.map((shop) => () => thirtyDays(shop)),
    { rounds: 25, warmUp: 5 },
  )
  const heap = await extraHeap(() => thirtyDays(shops[1]))
  const queries = []
  for (const shop of shops) queries.push(...(await shop.countQueries(thirtyDays)))

  await Promise.all(shops.map((shop) => shop.close()))
  return [
    {
      '5 resources': `${ms(few)}, ${queries[0]} queries`,
      '50 resources': `${ms(many)}, ${queries[1]} queries`,
      Ratio: ratio(many, few),
      'Extra heap': `${(heap / 1e6).toFixed(0)} MB`,
    },
  ]
}
