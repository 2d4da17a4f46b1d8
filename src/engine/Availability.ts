import type { Hours, Layer } from './hours.js'
import type { Interval } from './intervals.js'
import type { Steps } from './Steps.js'
import type { DayRange } from './time/day.js'
import type { Zone } from './time/Zone.js'
import type { Block, Id, Owner, Part, Resource, Schedule, Service, Timetable } from './types.js'

import { Blocks } from './Blocks.js'
import { policyLayer, scheduleLayer } from './hours.js'
import { merge, subtract } from './intervals.js'
import { classKeyOf, isSeat } from './parts.js'
import { reaches } from './reaches.js'
import { finish } from './Steps.js'
import { MAX_BUFFER } from './time/units.js'

/** What decides when one resource can be had for one service, other bookings apart. */
export type Calendar = {
  /** Those of each owner that has any. */
  blocks: Blocks[]
  /** The most specific first. */
  layers: Layer[]
}

// Hours can run into the next day, and a location's day can lie a day off its resource's.
const SPARE_DAYS = 2

const keyOf = (owner?: Owner): string => (owner ? `${owner.kind}:${owner.id}` : 'all')

function groupByOwner<T extends { owner?: Owner }>(records: T[]): Map<string, T[]> {
  const groups = new Map<string, T[]>()
  for (const record of records) {
    const key = keyOf(record.owner)
    if (!groups.get(key)?.push(record)) groups.set(key, [record])
  }
  return groups
}

function ownersOf({ group, id, location, zone }: Resource, service?: Service): [Owner, Zone][] {
  const owners: [Owner, Zone][] = [[{ id, kind: 'resource' }, zone]]
  if (group !== undefined) owners.push([{ id: group, kind: 'group' }, zone])
  if (service) owners.push([{ id: service.id, kind: 'service' }, zone])
  if (location) owners.push([{ id: location.id, kind: 'location' }, location.zone])
  return owners
}

export const closedClassesIn = (blocks: Block[]): Map<string, Id | undefined> =>
  new Map(
    blocks.flatMap(({ closesClassOf, id, owner, start }) =>
      closesClassOf ? [[`${closesClassOf} ${owner?.id} ${start}`, id]] : [],
    ),
  )

/** The same text for the same weekly hours. Undefined where any date has its own. */
function plainWeekOf(schedules: Schedule[]): string | undefined {
  if (
    schedules.some((each) => each.closures.length + each.dated.length + each.overrides.length > 0)
  )
    return undefined
  return schedules
    .flatMap(({ weekly }) =>
      weekly.map(({ hours, weekday }) => `${weekday} ${hours.opens} ${hours.closes}`),
    )
    .join()
}

/** Lays a timetable out as instants over a range. Each layer is converted once, when needed. */
export class Availability {
  /** Busy time that the host reports is kept apart, since it is refused in other words. */
  readonly #blocks
  readonly #calendars = new Map<Resource, Map<Id | undefined, Calendar>>()
  readonly #closedClasses
  readonly #holidays
  readonly #laidOut = new Map<string, Blocks>()
  readonly #layers = new Map<string, Layer>()
  readonly #range
  readonly #schedules

  constructor({ blocks: all, holidays, schedules }: Timetable, range: Interval) {
    const blocks = all.filter(({ closesClassOf }) => !closesClassOf)
    this.#closedClasses = closedClassesIn(all)
    this.#blocks = {
      reported: groupByOwner(blocks.filter(({ id }) => id === undefined)),
      stored: groupByOwner(blocks.filter(({ id }) => id !== undefined)),
    }
    this.#holidays = holidays
    this.#range = range
    this.#schedules = groupByOwner(schedules)
  }

  /** Without a service, the calendar holds the resource's own layers alone. */
  calendarOf(resource: Resource, service?: Service): Calendar {
    return this.#calendars.get(resource)?.get(service?.id) ?? finish(this.layOut(resource, service))
  }

  /** The block by which the seat's class has been cancelled. */
  cancellationOf(part: Part): Id | undefined {
    return isSeat(part) ? this.#closedClasses.get(classKeyOf(part)!) : undefined
  }

  /** The hours alone, which cost little whatever the blocks are. */
  layersOf(resource: Resource, service?: Service): Layer[] {
    const { tenants, zone } = resource
    const layers = ownersOf(resource, service).flatMap(([owner, itsZone]) => {
      const schedules = (this.#schedules.get(keyOf(owner)) ?? []).filter((each) =>
        reaches(each.tenants, tenants),
      )
      const holidays = owner.kind === 'location' ? this.#holidays.get(owner.id) : undefined
      if (schedules.length === 0 && !holidays) return []
      return this.#layer(`${keyOf(owner)} ${String(tenants)}`, itsZone, (days) => {
        const build = (): Layer => scheduleLayer(owner, schedules, itsZone, days, holidays)
        const week = holidays ? undefined : plainWeekOf(schedules)
        if (week === undefined) return build()
        // Many resources keep the same week, which is then laid out once.
        const { outside, ...shared } = this.#layer(`week ${week}`, itsZone, build)
        return {
          ...shared,
          outside: { ...outside, record: { id: schedules[0]!.id, kind: 'schedule' } },
        }
      })
    })
    const policy = service?.policy
    if (policy && policy.rules.length > 0) {
      layers.push(
        this.#layer(`policy:${policy.id}`, zone, (days) => policyLayer(policy, zone, days)),
      )
    }
    return layers
  }

  /** For a stay, which has no hours: open but for the layers' closed days. */
  nightsOf(layers: Layer[]): Hours {
    const open = subtract([this.#range], merge(layers.flatMap(({ closures }) => closures)))
    return { hasHours: true, open, windows: open }
  }

  /** `calendarOf` in steps. From then on, that is a look-up. */
  *layOut(resource: Resource, service?: Service): Steps<Calendar> {
    let calendars = this.#calendars.get(resource)
    if (!calendars) this.#calendars.set(resource, (calendars = new Map<Id, Calendar>()))
    const known = calendars.get(service?.id)
    if (known) return known

    const calendar: Calendar = { blocks: [], layers: this.layersOf(resource, service) }
    const reach = { end: this.#range.end + MAX_BUFFER, start: this.#range.start - MAX_BUFFER }
    const everyone = [undefined, resource.zone] as const
    for (const [owner, zone] of [everyone, ...ownersOf(resource, service)]) {
      for (const source of ['stored', 'reported'] as const) {
        const all = this.#blocks[source].get(keyOf(owner))
        if (!all) continue
        const key = `${source} ${keyOf(owner)} ${String(resource.tenants)} ${zone.name}`
        let blocks = this.#laidOut.get(key)
        if (!blocks) {
          const reaching = all.filter(({ tenants }) => reaches(tenants, resource.tenants))
          this.#laidOut.set(key, (blocks = yield* Blocks.layOut(reaching, zone, reach)))
        }
        calendar.blocks.push(blocks)
      }
    }
    calendars.set(service?.id, calendar)
    yield
    return calendar
  }

  #layer(name: string, zone: Zone, build: (days: DayRange) => Layer): Layer {
    const key = `${name} ${zone.name}`
    let layer = this.#layers.get(key)
    if (!layer) {
      const { from, to } = zone.daysOf(this.#range)
      layer = build({ from: from - SPARE_DAYS, to: to + SPARE_DAYS })
      this.#layers.set(key, layer)
    }
    return layer
  }
}
