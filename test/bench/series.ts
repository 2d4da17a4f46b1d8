import { inTurn, ms, ratio } from './measure.js'
import { halfHour, openShop, ours } from './workload.js'

/** Staff book a customer for a year of weeks, and for one date. Each round has a resource of its own. */
export async function series(setup) {
  const rounds = { rounds: 15, warmUp: 8 }
  const shop = await openShop(setup, ours, { days: 0, resources: rounds.rounds + rounds.warmUp })
  const as = await shop.signIn('users')
  const { id: customer } = (await shop.signIn('customers', { firstName: 'A', lastName: 'B' })).user
  const booking = (path: string, more: object) => {
    const resources = [...shop.resources]
    return () =>
      shop.expecting(201, 'POST', path, {
        as,
        body: { customer, resource: resources.pop(), service: shop.service, ...more },
      })
  }
  const [one, year] = await inTurn(
    [
      booking('/reserve/book', { startTime: halfHour(0) }),
      booking('/reserve/series', { rrule: 'FREQ=WEEKLY;COUNT=52', startTime: halfHour(1) }),
    ],
    rounds,
  )
  await shop.close()
  return [{ 'One booking': ms(one), '52 weekly': ms(year), Ratio: ratio(year, one) }]
}
