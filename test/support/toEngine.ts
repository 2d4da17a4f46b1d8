import { Availability } from '../../src/engine/Availability.js'
import { Limits } from '../../src/engine/Limits.js'
import { Occupancy } from '../../src/engine/Occupancy.js'
import { Zone } from '../../src/engine/time/Zone.js'

// A generated world as the engine takes it.

export const ms = (minutes) => minutes && minutes * 60_000
const clockRange = ([opens, closes]) => ({
  closes: ms(closes <= opens ? closes + 1440 : closes),
  opens: ms(opens),
})
export const oneDay = (day) => ({ from: day, to: day })

export const toBooking = ({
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

export function toCatalog(world) {
  const { policy } = world
  const { season } = policy
  const windows = policy.hours ? [clockRange(policy.hours)] : []
  const seasonal = season && { closed: false, dates: oneDay(season.day), windows }
  const rules = [
    ...(policy.hours || season ? [{ closed: false, windows }] : []),
    ...(season ? [seasonal] : []),
    ...policy.closed.map((day) => ({ closed: true, dates: oneDay(day), windows: [] })),
  ]
  const service = {
    active: true,
    buffers: { after: ms(world.after), before: ms(world.before) },
    durationType: 'fixed',
    id: 1,
    length: ms(world.length),
    limits: world.limits,
    oneAtATime: world.oneAtATime,
    packed: world.packed,
    policy: { allowedLengths: [], grid: ms(policy.grid), id: 1, leadTime: {}, rules },
    requiredResources: [],
    slotInterval: ms(world.step),
    window: { min: ms(world.notice) },
  }
  if (season) {
    const its = { ...service.policy, grid: ms(season.grid), leadTime: { min: ms(season.notice) } }
    service.variants = new Map([[seasonal, { ...service, policy: its }]])
  }
  const resource = {
    active: true,
    group: 1,
    id: 1,
    location: { id: 1, window: { max: ms(world.horizon) }, zone: Zone.find(world.layers[3].zone) },
    maxPerDay: world.maxPerDay,
    perGuest: world.perGuest,
    quantity: world.quantity,
    services: [1],
    zone: Zone.find(world.zone),
  }
  return {
    resources: new Map([[1, resource]]),
    services: new Map([[1, service]]),
    weekStartsOn: world.weekStartsOn,
  }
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

export const toSnapshot = (world, catalog, { end, start }) => ({
  availability: new Availability(toTimetable(world), {
    end: end + ms(1440),
    start: start - ms(1440),
  }),
  binding: { active: true, offer: true, overridable: true, schedule: true },
  catalog,
  limits: new Limits(catalog, world.history.map(toBooking)),
  now: ms(world.now),
  occupancy: new Occupancy(world.bookings.map(toBooking)),
})
