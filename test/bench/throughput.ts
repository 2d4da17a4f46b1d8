import assert from 'node:assert/strict'

import { halfHour, openShop, ours } from './workload.js'

export const CALLERS = 50

/** Each caller books one free slot after another. */
export async function perSecond(shop, resourceOf, { each, first }) {
  const start = performance.now()
  await Promise.all(
    Array.from({ length: CALLERS }, async (_, caller) => {
      for (let turn = 0; turn < each; turn++) {
        await shop.book(resourceOf(caller), halfHour(first + turn * CALLERS + caller))
      }
    }),
  )
  return Math.round((CALLERS * each * 1000) / (performance.now() - start))
}

export async function throughput(setup) {
  const shop = await openShop(setup, ours, { days: 0, resources: CALLERS })
  const own = (caller) => shop.resources[caller]

  await perSecond(shop, own, { each: 4, first: 0 })
  const one = await perSecond(shop, () => shop.resources[0], { each: 12, first: 1000 })
  const many = await perSecond(shop, own, { each: 12, first: 2000 })
  assert.equal((await shop.payload.count({ collection: 'reservations' })).totalDocs, CALLERS * 28)

  await shop.close()
  return [{ 'One resource': `${one} a second`, '50 resources': `${many} a second` }]
}
