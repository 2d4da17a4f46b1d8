import type { Interval } from './intervals.js'
import type { Day, DayRange } from './time/day.js'
import type { Zone } from './time/Zone.js'
import type { Booking, Catalog, Id, Part, ServiceLimit, Violation } from './types.js'

import { firstOverlap, merge } from './intervals.js'
import { distinctParts, timeOf } from './parts.js'
import { firstOfMonth, weekOf } from './time/periods.js'
import { MINUTE } from './time/units.js'

/** How much of one limit a customer has used. */
export type LimitUsage = {
  /** The first of the days that it counts. */
  day?: Day
  limit: number
  resource?: Id
  /** Unset for the resource's own `bookingLimit`. */
  service?: Id
  setting: ServiceLimit
  used: number
}

type Counter = Omit<LimitUsage, 'used'> & {
  measure: (booking: Omit<Booking, 'id' | 'kind'>) => number
  /** Whose days it goes by. */
  zone: Zone
}

export const hasLimits = ({ resources, services }: Catalog): boolean =>
  [...services.values()].some(
    ({ limits, oneAtATime }) => oneAtATime || Object.keys(limits).length > 0,
  ) || [...resources.values()].some(({ bookingLimit }) => bookingLimit)

const visitOf = (part: Part): number => timeOf(part).start

/** The limits that one part counts towards. */
function countersOf(part: Part, catalog: Catalog): Counter[] {
  const { resource, service } = part
  const { bookingLimit, zone } = catalog.resources.get(resource)!
  const day = zone.dayOf(part.start)

  const onResource = (each: Part): boolean => each.resource === resource
  const ofService = (each: Part): boolean => each.service === service && !each.required
  const onDay = (each: Part): boolean => ofService(each) && zone.dayOf(each.start) === day
  // Each start counts. Several resources at one start, as for a couple, are one visit.
  const ever =
    (matches: (each: Part) => boolean): Counter['measure'] =>
    ({ parts }) =>
      new Set(parts.filter(matches).map(visitOf)).size
  const active =
    (measure: Counter['measure']): Counter['measure'] =>
    (booking) =>
      booking.active ? measure(booking) : 0
  const toCome =
    (measure: Counter['measure']): Counter['measure'] =>
    (booking) =>
      booking.active && !booking.hasEnded ? measure(booking) : 0
  // A visit does not give its week or month back by being marked as completed.
  const during = ({ from, to }: DayRange): Pick<Counter, 'day' | 'measure'> => ({
    day: from,
    measure: (booking) =>
      booking.active || booking.tookPlace
        ? ever(
            (each) =>
              ofService(each) && zone.dayOf(each.start) >= from && zone.dayOf(each.start) <= to,
          )(booking)
        : 0,
  })
  const minutes: Counter['measure'] = ({ parts }) =>
    distinctParts(parts)
      .filter(onDay)
      .map(timeOf)
      .reduce((sum, { end, start }) => sum + (end - start) / MINUTE, 0)

  const kinds: Omit<Counter, 'limit' | 'zone'>[] = [
    { measure: toCome(ever(ofService)), setting: 'bookingLimit' },
    { day, measure: active(ever(onDay)), setting: 'dailyBookingLimitCount' },
    { day, measure: active(minutes), setting: 'dailyBookingLimitMinutes' },
    { ...during(weekOf(day, catalog.weekStartsOn)), setting: 'weeklyBookingLimitCount' },
    {
      ...during({ from: firstOfMonth(day), to: firstOfMonth(day, 1) - 1 }),
      setting: 'monthlyBookingLimitCount',
    },
    { measure: ever(ofService), setting: 'maxBookingLimit' },
    {
      measure: ever((each) => ofService(each) && onResource(each)),
      resource,
      setting: 'maxResourceBookingLimit',
    },
  ]
  const limits = part.required ? {} : catalog.services.get(service)!.limits
  const counters = kinds.flatMap((kind): Counter[] => {
    const limit = limits[kind.setting]
    return limit ? [{ ...kind, limit, service, zone }] : []
  })
  if (bookingLimit) {
    const measure = toCome(ever(onResource))
    counters.push({ limit: bookingLimit, measure, resource, setting: 'bookingLimit', zone })
  }
  return counters
}

/** One customer's limits, given their other bookings and holds. */
export class Limits {
  /** When the booker has other bookings. */
  readonly busy: Interval[]

  readonly #alike = new Map<string, LimitUsage>()
  readonly #catalog
  readonly #history
  readonly #moving
  readonly #usage = new Map<string, LimitUsage>()

  /** `moving` is the booking as it stands, which keeps whatever share of a limit it has now. */
  constructor(catalog: Catalog, history: Booking[], moving?: Part[]) {
    this.busy = merge(history.flatMap(({ active, parts }) => (active ? parts.map(timeOf) : [])))
    this.#catalog = catalog
    this.#history = history
    this.#moving = moving
  }

  /** The limits once the booker has this booking too. */
  with(booking: Booking): Limits {
    return new Limits(this.#catalog, [...this.#history, booking], this.#moving)
  }

  check(parts: Part[]): Violation[] {
    return [...this.#checkCounts(parts), ...parts.flatMap((part) => this.#checkOverlap(part))]
  }

  #checkOverlap(part: Part): Violation[] {
    if (part.required || !this.#catalog.services.get(part.service)!.oneAtATime) return []
    const time = timeOf(part)
    const was = this.#moving?.map(timeOf).find(({ start }) => start === time.start)
    const added = { end: time.end, start: was?.end ?? time.start }
    if (added.start >= added.end || !firstOverlap(this.busy, added)) return []
    const record = { id: part.service, kind: 'service' } as const
    return [{ code: 'limit_reached', part, record, setting: 'oneAtATime' }]
  }

  #checkCounts(parts: Part[]): Violation[] {
    return parts.flatMap((part) =>
      countersOf(part, this.#catalog).flatMap((counter): Violation[] => {
        const wanted = counter.measure({ active: true, parts })
        const had = this.#moving ? counter.measure({ active: true, parts: this.#moving }) : 0
        const { limit, service, setting, used } = this.#usageOf(counter)
        if (wanted <= had || used + wanted <= limit) return []
        const record: Violation['record'] =
          service === undefined
            ? { id: part.resource, kind: 'resource' }
            : { id: service, kind: 'service' }
        return [{ amount: limit, code: 'limit_reached', part, record, setting }]
      }),
    )
  }

  /** Every limit that these parts count towards, once each. */
  usage(parts: Part[]): LimitUsage[] {
    const counters = parts.flatMap((part) => countersOf(part, this.#catalog))
    return [...new Set(counters.map((counter) => this.#usageOf(counter)))]
  }

  /** One date covers different times in different zones. Those that count alike share one usage. */
  #usageOf({ measure, zone, ...counter }: Counter): LimitUsage {
    const key = [counter.setting, counter.service, counter.resource, counter.day].join()
    const inZone = `${key} ${zone.name}`
    let usage = this.#usage.get(inZone)
    if (!usage) {
      const used = this.#history.reduce((sum, each) => sum + measure(each), 0)
      usage = this.#alike.get(`${key} ${used}`) ?? { ...counter, used }
      this.#alike.set(`${key} ${used}`, usage)
      this.#usage.set(inZone, usage)
    }
    return usage
  }
}
