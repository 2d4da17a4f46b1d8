import type { Entry } from './parts.js'
import type { Day } from './time/day.js'
import type { Catalog, Id, Part, PriceRule, Pricing } from './types.js'

import { shareOf, sumOf, toMinor } from './money.js'
import { isSeat, lengthOf } from './parts.js'
import { nightsOf } from './stays.js'
import { daysOf, formatDay, weekdayOf } from './time/day.js'
import { DAY, HOUR } from './time/units.js'

/** One with no service is what staff have added or taken off. */
export type QuoteLine = { amount: number; date?: string; resource?: Id; service?: Id }

/** Amounts are integers in minor units, and the lines add up to the total. */
export type Quote = { currency: string; lines: QuoteLine[]; total: number }

export type Balance = {
  currency: string
  /** Negative where money is owed to the booker. */
  due: number
  paid: number
  /** What the booker's own cancellation would send back. */
  refundable: number
  /** A refund counts from when it is asked for. */
  refunded: number
}

function matches(
  { dates, hours, resource, weekdays }: PriceRule,
  on: Id,
  day: Day,
  time: number,
): boolean {
  const isWithin =
    hours.closes > hours.opens
      ? time >= hours.opens && time < hours.closes
      : time >= hours.opens || time < hours.closes
  return (
    isWithin &&
    (resource ?? on) === on &&
    day >= dates.from &&
    day <= dates.to &&
    (!weekdays || weekdays.includes(weekdayOf(day)))
  )
}

function linesOf(part: Part, pricing: Pricing, catalog: Catalog, currency: string): QuoteLine[] {
  const { resource, service } = part
  const { zone } = catalog.resources.get(resource)!
  const first = zone.dayOf(part.start)
  const time = zone.toWall(part.start) - first * DAY
  const days =
    pricing.unit !== 'day'
      ? [first]
      : daysOf(part.nightZone ? nightsOf(part, zone) : zone.daysOf(part))

  return days.flatMap((day): QuoteLine[] => {
    const { price } = pricing.rules.find((rule) => matches(rule, resource, day, time)) ?? pricing
    if (price === undefined) return []
    const each = toMinor(price, currency) * (pricing.perGuest ? part.guests : 1)
    const amount = pricing.unit === 'hour' ? shareOf(each, lengthOf(part), HOUR) : each
    return [{ service, resource, ...(pricing.unit === 'day' && { date: formatDay(day) }), amount }]
  })
}

/**
 * The parts that are paid for: the booking's own, and each item with a service of its own. An item
 * that names none is a further resource, unless it is plainly the service once more.
 */
export function soldParts(
  [main, ...others]: Part[],
  catalog: Catalog,
  items: Entry[] = [],
): Part[] {
  const sold = [main!]
  for (const part of others) {
    if (part.required) continue
    const { end, guests, resource, service, start } = sold[0]!
    const isAgain =
      (part.start !== start || part.end > end || Boolean(part.nightZone) || isSeat(part)) &&
      catalog.resources.get(part.resource)?.services.includes(part.service)
    if (part.resource === resource && part.start === start && part.service === service)
      sold[0] = { ...main!, end: Math.max(end, part.end), guests: Math.max(guests, part.guests) }
    else if (part.service !== service || items[part.item ?? -1]?.service !== undefined || isAgain)
      sold.push(part)
  }
  return sold
}

/** In the currency of the booking's own resource. Undefined while prices are off. */
export function quoteOf(sold: Part[], catalog: Catalog): Quote | undefined {
  const currency = catalog.resources.get(sold[0]!.resource)?.currency
  if (!currency) return undefined
  const lines = sold.flatMap((part) =>
    linesOf(part, catalog.services.get(part.service)!.pricing!, catalog, currency),
  )
  return { total: sumOf(lines), currency, lines }
}
