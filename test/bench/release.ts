import assert from 'node:assert/strict'

import { payloadReserve } from '../../src/index.js'
import { inTurn, median, ms, ratio } from './measure.js'
import { CALLERS, perSecond } from './throughput.js'
import { shopOf } from './width.js'
import { halfHour, oneDay, openShop, ours, released, thirtyDays } from './workload.js'

const BOOKINGS = { rounds: 200, warmUp: 300 }

/** Ids differ between two databases, so resources are compared by their places in the shop. */
const comparable = ({ resources }, slots) =>
  slots.map(({ end, remaining, resources: free, start }) => [
    start,
    end,
    remaining,
    free.map((id) => resources.indexOf(id)),
  ])

async function inBoth(open, measure) {
  const shops = [await open(await released()), await open(ours)]
  const rows = await measure(shops)
  await Promise.all(shops.map((shop) => shop.close()))
  return rows
}

async function timed(name, shops, work, rounds) {
  const [before, now] = await inTurn(
    shops.map((shop) => () => work(shop)),
    rounds,
  )
  const queries = []
  for (const shop of shops) queries.push(...(await shop.countQueries(work)))
  return {
    Work: name,
    'First release': `${ms(before)}, ${queries[0]} queries`,
    Ours: `${ms(now)}, ${queries[1]} queries`,
    Faster: ratio(before, now),
  }
}

async function assertAgree([before, now], work) {
  assert.deepEqual(comparable(now, await work(now)), comparable(before, await work(before)))
}

/** The floor of a booking: Payload's own create on the same collection, with no hook, lock or check. */
async function againstPlainCreate(setup) {
  const plugins = [
    await released(),
    () => payloadReserve({ allowGuestBooking: true, disabled: true }),
  ]
  const [before, plain] = [await openShop(setup, plugins[0]), await openShop(setup, plugins[1])]
  let count = 0
  const create = () =>
    plain.payload.create({
      collection: 'reservations',
      data: {
        guest: { email: 'guest@example.com', name: 'Guest' },
        resource: plain.resources[0],
        service: plain.service,
        startTime: halfHour(count++),
      },
      depth: 0,
    })
  const times = await inTurn([before.bookNext, create], BOOKINGS)
  await Promise.all([before.close(), plain.close()])
  return {
    Work: 'One booking, against a bare payload.create',
    'First release': ms(times[0]),
    Ours: ms(times[1]),
    Faster: ratio(...times),
  }
}

/** This code and the first release, in turn. */
export async function release(setup) {
  const single = await inBoth(
    (plugin) => openShop(setup, plugin),
    async (shops) => {
      await assertAgree(shops, oneDay)
      const rows = [
        await timed("A day's slots", shops, oneDay, { rounds: 300, warmUp: 300 }),
        await timed('One booking', shops, (shop) => shop.bookNext(), BOOKINGS),
      ]
      await assertAgree(shops, thirtyDays)
      return rows
    },
  )
  const wide = await inBoth(
    (plugin) => shopOf(setup, CALLERS, plugin),
    async (shops) => {
      await assertAgree(shops, thirtyDays)
      const listing = await timed('30 days of 50 resources', shops, thirtyDays, {
        rounds: 11,
        warmUp: 3,
      })
      const rates = [[], []]
      for (let round = 0; round < 4; round++) {
        for (const [index, shop] of shops.entries()) {
          rates[index].push(
            await perSecond(shop, (caller) => shop.resources[caller], {
              each: 4,
              first: 1000 + round * 200,
            }),
          )
        }
      }
      // The first round warms up.
      const [before, now] = rates.map((each) => median(each.slice(1)))
      return [
        listing,
        {
          Work: 'Bookings a second, 50 callers',
          'First release': before,
          Ours: now,
          Faster: ratio(now, before),
        },
      ]
    },
  )
  return [...single, ...wide, await againstPlainCreate(setup)]
}
