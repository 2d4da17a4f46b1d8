import type { Layer } from './hours.js'
import type { Interval } from './intervals.js'
import type { Zone } from './time/Zone.js'
import type { Block, Id, Owner, Resource, Service, Timetable } from './types.js'

import { policyLayer, scheduleLayer } from './hours.js'
import { merge, overlap } from './intervals.js'
import { reaches } from './reaches.js'
import { occurrences } from './time/recurrence.js'
import { MAX_BUFFER } from './time/units.js'

/** What decides when one resource can be had for one service, other bookings apart. */
export type Calendar = {
  /** The blocks' times, merged. */
  blocked: Interval[]
  /** One entry for each occurrence. */
  blocks: Block[]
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

/** Lays a timetable out as instants over a range. Each layer is converted once, when needed. */
export class Availability {
  readonly #blocks
  readonly #calendars = new Map<Resource, Map<Id | undefined, Calendar>>()
  readonly #holidays
  readonly #layers = new Map<string, Layer>()
  readonly #range
  readonly #schedules

  constructor({ blocks, holidays, schedules }: Timetable, range: Interval) {
    this.#blocks = groupByOwner(blocks)
    this.#holidays = holidays
    this.#range = range
    this.#schedules = groupByOwner(schedules)
  }

  /** Without a service, the calendar holds the resource's own layers alone. */
  calendarOf(resource: Resource, service?: Service): Calendar {
    let calendars = this.#calendars.get(resource)
    if (!calendars) this.#calendars.set(resource, (calendars = new Map<Id, Calendar>()))
    let calendar = calendars.get(service?.id)
    if (!calendar) calendars.set(service?.id, (calendar = this.#build(resource, service)))
    return calendar
  }

  #blocksOf(owner: Owner | undefined, zone: Zone): Block[] {
    const reach = { end: this.#range.end + MAX_BUFFER, start: this.#range.start - MAX_BUFFER }
    return (this.#blocks.get(keyOf(owner)) ?? []).flatMap((block) => {
      if (!block.recurrence) return overlap(block, reach) ? [block] : []
      return occurrences(block, block.recurrence, zone, reach).map((each) => ({
        ...block,
        ...each,
      }))
    })
  }

  #build({ group, id, location, tenants, zone }: Resource, service?: Service): Calendar {
    const owners: [Owner, Zone][] = [[{ id, kind: 'resource' }, zone]]
    if (group !== undefined) owners.push([{ id: group, kind: 'group' }, zone])
    if (service) owners.push([{ id: service.id, kind: 'service' }, zone])
    if (location) owners.push([{ id: location.id, kind: 'location' }, location.zone])

    const layers = owners.flatMap(([owner, itsZone]) => {
      const schedules = (this.#schedules.get(keyOf(owner)) ?? []).filter((each) =>
        reaches(each.tenants, tenants),
      )
      const holidays = owner.kind === 'location' ? this.#holidays.get(owner.id) : undefined
      if (schedules.length === 0 && !holidays) return []
      return this.#layer(`${keyOf(owner)} ${String(tenants)}`, itsZone, (days) =>
        scheduleLayer(owner, schedules, itsZone, days, holidays),
      )
    })
    const policy = service?.policy
    if (policy && policy.rules.length > 0) {
      layers.push(
        this.#layer(`policy:${policy.id}`, zone, (days) => policyLayer(policy, zone, days)),
      )
    }

    const blocks = [
      ...this.#blocksOf(undefined, zone),
      ...owners.flatMap(([owner, itsZone]) => this.#blocksOf(owner, itsZone)),
    ].filter((block) => reaches(block.tenants, tenants))
    return { blocked: merge(blocks), blocks, layers }
  }

  #layer(name: string, zone: Zone, build: (days: { from: number; to: number }) => Layer): Layer {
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
