import fc from 'fast-check'
import { expect, it } from 'vitest'

import { toOptions } from '../../src/booking/slots/toOptions.js'
import { listSlots } from '../../src/engine/listSlots.js'
import { finish } from '../../src/engine/Steps.js'
import { Zone } from '../../src/engine/time/Zone.js'
import { naiveSlots, naiveStays } from '../support/naiveModel.js'
import { ms, toBooking, toCatalog, toSnapshot } from '../support/toEngine.js'
import { classWorlds, stayWorlds } from '../support/worlds.js'

function list(world, catalog, days, query, bookingsFor?) {
  const subject = { catalog, service: catalog.services.get(1), teams: [[catalog.resources.get(1)]] }
  const optionsFor = (more) => toOptions(subject, { guestCount: world.guests, ...more })
  const zone = Zone.find(world.viewerZone)
  const snapshot = toSnapshot(world, catalog, zone.intervalOf({ ...days, to: days.to + 3 }))
  for (const booking of bookingsFor?.(optionsFor) ?? []) snapshot.occupancy.add(booking)
  return finish(listSlots(optionsFor(query), { days, maxSlots: Infinity, zone }, snapshot)).slots
}

it('agrees with the minute-by-minute model on classes, with and without a coach', () => {
  const seen = { joined: 0, opened: 0 }
  const property = fc.property(classWorlds, (world) => {
    const catalog = toCatalog(world)
    const service = catalog.services.get(1)
    const requiredResources = world.lessons ? [2] : []
    for (const each of [service, ...(service.variants?.values() ?? [])])
      Object.assign(each, { classSize: world.classSize, requiredResources })
    const room = catalog.resources.get(1)
    catalog.resources.set(2, {
      ...room,
      id: 2,
      maxPerDay: undefined,
      perGuest: false,
      quantity: 1,
      services: [],
    })

    const days = { from: world.firstDay, to: world.firstDay + world.dayCount - 1 }
    const slots = list(world, catalog, days, {}, (optionsFor) => [
      ...(world.lessons ?? []).map((lesson) => toBooking({ ...lesson, sameResource: false })),
      ...world.classes.flatMap(({ parties, start }) =>
        parties.map((guestCount) => ({
          active: true,
          parts: optionsFor({ guestCount })[0].partsAt(ms(start)),
        })),
      ),
    ])
    const expected = naiveSlots(world)
    expect(slots.map(({ remaining, start }) => [start / 60_000, remaining])).toEqual(expected)
    for (const [minute] of expected)
      seen[world.classes.some(({ start }) => start === minute) ? 'joined' : 'opened']++
  })
  fc.assert(property, { endOnFailure: true, numRuns: 250, seed: 2034 })
  expect(seen.joined).toBeGreaterThan(10)
  expect(seen.opened).toBeGreaterThan(500)
})

it('agrees with it on stays', () => {
  let stays = 0
  const property = fc.property(stayWorlds, (world) => {
    const { nights, ...stay } = world.stay
    const catalog = toCatalog(world)
    Object.assign(catalog.services.get(1), {
      durationType: 'nightly',
      stay: { ...stay, checkIn: ms(stay.checkIn), checkOut: ms(stay.checkOut), maxNights: 30 },
    })
    const days = { from: world.firstDay - 1, to: world.firstDay + world.dayCount - 2 }
    const expected = naiveStays(world)
    expect(
      list(world, catalog, days, { nights }).map(({ end, remaining, start }) => [
        start / 60_000,
        end / 60_000,
        remaining,
      ]),
    ).toEqual(expected)
    stays += expected.length
  })
  fc.assert(property, { endOnFailure: true, numRuns: 300, seed: 2035 })
  expect(stays).toBeGreaterThan(300)
})
