import fc from 'fast-check'
import { expect, it } from 'vitest'

import { Availability } from '../../src/engine/Availability.js'
import { Limits } from '../../src/engine/Limits.js'
import { listSlots } from '../../src/engine/listSlots.js'
import { Occupancy } from '../../src/engine/Occupancy.js'
import { partsOf } from '../../src/engine/parts.js'
import { Zone } from '../../src/engine/time/Zone.js'
import { naiveSlots } from '../support/naiveModel.js'
import { worlds } from '../support/worlds.js'

const ms = (minutes) => minutes && minutes * 60_000
const clockRange = ([opens, closes]) => ({
  closes: ms(closes <= opens ? closes + 1440 : closes),
  opens: ms(opens),
})
const oneDay = (day) => ({ from: day, to: day })

const toBooking = ({
  active = true,
  after = 0,
  before = 0,
  guests = 1,
  length,
  sameResource = true,
  start,
}) => ({
  active,
  parts: [
    {
      buffers: { after: ms(after), before: ms(before) },
      end: ms(start + length),
      guests,
      resource: sameResource ? 1 : 2,
      service: 1,
      start: ms(start),
    },
  ],
})

function toCatalog(world) {
  const { policy } = world
  const rules = [
    ...(policy.hours ? [{ closed: false, windows: [clockRange(policy.hours)] }] : []),
    ...policy.closed.map((day) => ({ closed: true, dates: oneDay(day), windows: [] })),
  ]
  const service = {
    active: true,
    buffers: { after: ms(world.after), before: ms(world.before) },
    durationType: 'fixed',
    id: 1,
    length: ms(world.length),
    limits: world.limits,
    packed: world.packed,
    policy: { allowedLengths: [], grid: ms(policy.grid), id: 1, leadTime: {}, rules },
    requiredResources: [],
    slotInterval: ms(world.step),
    window: { min: ms(world.notice) },
  }
  const resource = {
    active: true,
    group: 1,
    id: 1,
    location: { id: 1, window: { max: ms(world.horizon) }, zone: Zone.find(world.layers[3].zone) },
    perGuest: world.perGuest,
    quantity: world.quantity,
    services: [1],
    zone: Zone.find(world.zone),
  }
  return { resources: new Map([[1, resource]]), services: new Map([[1, service]]) }
}

const toTimetable = ({ blocks, layers }) => ({
  blocks: blocks.map(({ everyDays, length, start }, id) => ({
    end: ms(start + length),
    id,
    recurrence: everyDays ? { rule: `FREQ=DAILY;INTERVAL=${everyDays}` } : undefined,
    start: ms(start),
  })),
  holidays: new Map([[1, new Set(layers[3].holidays)]]),
  schedules: layers.map(({ closed, kind, overrides, weekly }, id) => ({
    closures: closed.map(oneDay),
    dated: [],
    id,
    overrides: overrides.map(({ day, hours }) => ({ day, hours: clockRange(hours) })),
    owner: { id: 1, kind },
    weekly: weekly.flatMap(({ days, hours }) =>
      days.map((weekday) => ({ hours: clockRange(hours), weekday })),
    ),
  })),
})

function engineSlots(
  world,
  days = { from: world.firstDay, to: world.firstDay + world.dayCount - 1 },
) {
  const catalog = toCatalog(world)
  const zone = Zone.find(world.viewerZone)
  const { end, start } = zone.intervalOf(days)
  const partsAt = (start) =>
    partsOf({ guests: world.guests, items: [], resource: 1, service: 1, start }, catalog)
  const { slots } = listSlots(
    [{ partsAt, resources: [1] }],
    { days, maxSlots: Infinity, zone },
    {
      availability: new Availability(toTimetable(world), {
        end: end + ms(world.length),
        start: start - ms(1440),
      }),
      binding: { active: true, offer: true, overridable: true, schedule: true },
      catalog,
      limits: new Limits(catalog, world.history.map(toBooking)),
      now: ms(world.now),
      occupancy: new Occupancy(world.bookings.map(toBooking)),
    },
  )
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
