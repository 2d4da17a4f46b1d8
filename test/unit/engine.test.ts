import fc from 'fast-check'
import { expect, it } from 'vitest'

import { judgeRequest } from '../../src/engine/judgeRequest.js'
import { judge } from '../../src/engine/judge.js'
import { listSlots } from '../../src/engine/listSlots.js'
import { countOpenStarts } from '../../src/engine/openStarts.js'
import { partsOf, withRequiredResources } from '../../src/engine/parts.js'
import { finish } from '../../src/engine/Steps.js'
import { Zone } from '../../src/engine/time/Zone.js'
import { verdictsOf } from '../../src/engine/verdicts.js'
import { naiveSlots } from '../support/naiveModel.js'
import { ms, oneDay, toCatalog, toSnapshot } from '../support/toEngine.js'
import { worlds } from '../support/worlds.js'

function engineSlots(
  world,
  days = { from: world.firstDay, to: world.firstDay + world.dayCount - 1 },
) {
  const catalog = toCatalog(world)
  const zone = Zone.find(world.viewerZone)
  const partsAt = (start) =>
    partsOf({ guests: world.guests, items: [], resource: 1, service: 1, start }, catalog)
  const option = { partsAt, resources: [1] }
  const range = zone.intervalOf(days)
  const snapshot = toSnapshot(world, catalog, range)
  const { slots } = finish(listSlots([option], { days, maxSlots: Infinity, zone }, snapshot))
  if (!world.packed) {
    expect(finish(countOpenStarts(option, range, snapshot))).toBeGreaterThanOrEqual(slots.length)
  }
  return slots.map(({ remaining, start }) => [start / 60_000, remaining])
}

it('agrees with a minute-by-minute model on every rule, across zones and clock changes', () => {
  let withSlots = 0
  fc.assert(
    fc.property(worlds, (world) => {
      const expected = naiveSlots(world)
      withSlots += Number(expected.length > 0)
      expect(engineSlots(world)).toEqual(expected)
    }),
    { endOnFailure: true, numRuns: 200, seed: 2030 },
  )
  expect(withSlots).toBeGreaterThan(100)
})

it('with onlyListedStarts, lets a start be booked exactly when it is listed', () => {
  let listedInAll = 0
  const property = fc.property(worlds, (world) => {
    const listed = engineSlots(world, oneDay(world.firstDay + 1)).map(([minute]) => minute)
    const catalog = toCatalog(world)
    catalog.services.get(1).onlyListedStarts = true
    const range = Zone.find(world.viewerZone).intervalOf(oneDay(world.firstDay + 1))
    const snapshot = toSnapshot(world, catalog, range)
    const bookable = []
    for (let start = range.start; start < range.end; start += ms(5)) {
      const parts = partsOf(
        { guests: world.guests, items: [], resource: 1, service: 1, start },
        catalog,
      )
      if (judgeRequest(parts, snapshot).length === 0) bookable.push(start / 60_000)
    }
    expect(bookable).toEqual(listed)
    listedInAll += listed.length
  })
  fc.assert(property, { endOnFailure: true, numRuns: 100, seed: 2033 })
  expect(listedInAll).toBeGreaterThan(100)
})

it('gives a day the same slots, whatever range it is asked in', () => {
  fc.assert(
    fc.property(worlds, (world) => {
      const days = [0, 1, 2].map((offset) => world.firstDay + offset)
      const together = engineSlots(world, { from: days[0], to: days[2] })
      expect(days.flatMap((day) => engineSlots(world, oneDay(day)))).toEqual(together)
    }),
    { numRuns: 300, seed: 2031 },
  )
})

it('gives each start the verdict that it would get alone, with items and required resources', () => {
  const items = fc.array(
    fc.record({
      later: fc.constantFrom(0, 0, 35, 600),
      resource: fc.constantFrom(1, 2),
      service: fc.constantFrom(1, 2),
    }),
    { maxLength: 2 },
  )
  const seen = { free: 0, judged: 0, starts: 0 }
  const property = fc.property(worlds, items, fc.boolean(), (plain, rows, requires) => {
    const bookings = plain.bookings.map((each, i) => ({ ...each, sameResource: i % 2 === 0 }))
    const world = { ...plain, bookings, step: 5 }
    const catalog = toCatalog(world)
    const [resource, service] = [catalog.resources.get(1), catalog.services.get(1)]
    const zone = Zone.find(world.viewerZone)
    resource.services.push(2)
    catalog.resources.set(2, { ...resource, id: 2, zone })
    const buffers = { after: ms(5), before: ms(20) }
    catalog.services.set(2, {
      ...service,
      buffers,
      id: 2,
      length: ms(25),
      policy: undefined,
      variants: undefined,
    })
    service.requiredResources = requires ? [2] : []

    function partsAt(start) {
      const items = rows.map((row) => ({ ...row, start: start + ms(row.later) }))
      const parts = partsOf({ guests: 1, items, resource: 1, service: 1, start }, catalog)
      return withRequiredResources(parts, catalog)
    }
    const range = zone.intervalOf({ from: world.firstDay, to: world.firstDay + 1 })
    const snapshot = toSnapshot(world, catalog, range)
    const { verdicts } = finish(verdictsOf({ partsAt, resources: [1] }, range, snapshot))
    const [together, alone] = [[], []]
    for (const { refusal, starts } of verdicts) {
      seen.judged++
      for (let start = starts.start; start < starts.end; start += starts.step) {
        seen.starts++
        seen.free += Number(!refusal)
        together.push(refusal)
        alone.push(start < snapshot.now ? 'in_the_past' : judge(partsAt(start), snapshot)[0]?.code)
      }
    }
    expect(together).toEqual(alone)
  })
  fc.assert(property, { endOnFailure: true, numRuns: 250, seed: 2032 })
  expect(seen.free).toBeGreaterThan(2000)
  expect(seen.judged).toBeLessThan(seen.starts / 2)
})
