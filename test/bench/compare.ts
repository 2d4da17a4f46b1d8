import assert from 'node:assert/strict'
import { payloadReserve } from 'payload-reserve'

import { inTurn, ms, ratio } from './measure.js'
import { oneDay, openShop, ours, thirtyDays } from './workload.js'

/** payload-reserve has no range, so it is asked day by day. */
async function dayByDay(shop) {
  const slots = []
  for (let day = 0; day < 30; day++) slots.push(...(await oneDay(shop, day)))
  return slots
}

const ourMonth = (shop) => thirtyDays(shop, { resource: shop.resources[0] })
const booking = (shop) => shop.bookNext()

const WORK = [
  { name: "One day's slots", ours: oneDay, rounds: 60, theirs: oneDay, warmUp: 20 },
  { name: "30 days' slots", ours: ourMonth, rounds: 5, theirs: dayByDay, warmUp: 1 },
  { name: 'One booking', ours: booking, rounds: 120, theirs: booking, warmUp: 60 },
]

export async function compare(setup) {
  const their = await openShop(setup, () => payloadReserve({ allowGuestBooking: true }))
  const our = await openShop(setup, ours)

  const times = (slots) => slots.map(({ end, start }) => [start, end])
  const expected = times(await dayByDay(their))
  assert.equal(expected.length, 240)
  assert.deepEqual(times(await ourMonth(our)), expected)

  const theirQueries = await their.countQueries(...WORK.map((work) => work.theirs))
  const ourQueries = await our.countQueries(...WORK.map((work) => work.ours))
  const rows = []
  for (const [index, work] of WORK.entries()) {
    const [theirTime, ourTime] = await inTurn(
      [() => work.theirs(their), () => work.ours(our)],
      work,
    )
    rows.push({
      Work: work.name,
      'payload-reserve': `${ms(theirTime)}, ${theirQueries[index]} queries`,
      Ours: `${ms(ourTime)}, ${ourQueries[index]} queries`,
      Faster: ratio(theirTime, ourTime),
    })
  }
  await Promise.all([their.close(), our.close()])
  return rows
}
