import type { CatalogService, OwnBooking } from '../booking/public/types.js'
import type { SlotsAnswer } from '../booking/slots/toAnswer.js'
import type { Quote } from '../engine/prices.js'
import type { Day } from '../engine/time/day.js'

import { decimalsOf, toMajor } from '../engine/money.js'
import { Zone } from '../engine/time/Zone.js'
import { clockOf, dayText, localRange } from './localTime.js'

/** What people have typed goes in quotes and on one line, so that an assistant does not take it for the tool's words. */
export const quoted = (text: string): string => JSON.stringify(text)

export const moneyText = (amount: number, currency: string): string =>
  `${toMajor(amount, currency).toFixed(decimalsOf(currency))} ${currency}`

const STATES = {
  awaiting: 'awaiting confirmation',
  booked: 'confirmed',
  cancelled: 'cancelled',
  over: 'over',
}

export function describeBooking({
  items = [],
  location,
  reservation,
  resource,
  service,
  state,
}: OwnBooking): string {
  const { bookingCode, endTime, guestCount, id, startTime: start } = reservation
  const end = [endTime, ...items.map((item) => item.end)].sort().at(-1)!
  const quote = reservation.quote as Quote | undefined
  return [
    `Booking ${id}: ${[service.name, ...items.map((item) => item.service)].map(quoted).join(', ')} with ${quoted(resource.name)}`,
    localRange({ end, start }, Zone.find(resource.timezone)!),
    location && `at ${quoted(location)}`,
    guestCount > 1 && `${guestCount} guests`,
    quote?.lines?.length && moneyText(quote.total, quote.currency),
    STATES[state],
    typeof bookingCode === 'string' && `code ${bookingCode}`,
    Boolean(reservation.seriesId) && 'part of a series',
  ]
    .filter(Boolean)
    .join(', ')
}

export function describeService(
  {
    classSize,
    currency,
    duration,
    durationType,
    id,
    minNights = 1,
    name,
    payment = 'none',
    price,
    priceUnit = 'booking',
    questions,
    resources,
  }: CatalogService,
  zone: Zone,
): string {
  const lengths = {
    fixed: `${duration} min`,
    flexible: `${duration} min or more`,
    'full-day': 'whole days',
    nightly: `by the night${minNights > 1 ? `, at least ${minNights}` : ''}`,
  }
  return [
    `Service ${id}: ${quoted(name)}`,
    lengths[durationType],
    classSize && `a class of ${classSize}`,
    price !== undefined &&
      [price, currency, priceUnit !== 'booking' && `per ${priceUnit}`].filter(Boolean).join(' '),
    payment !== 'none' && 'customers pay on the website when they book',
    `resources: ${resources.map((each) => `${each.id} ${quoted(each.name)}${each.timezone === zone.name ? '' : ` (${each.timezone})`}`).join(', ')}`,
    ...questions.map(
      (each) =>
        `question ${each.id} (${each.type}${each.required ? ', required' : ''}): ${[each.label, ...each.choices].map(quoted).join(' | ')}`,
    ),
  ]
    .filter(Boolean)
    .join('; ')
}

const MAX_DAYS = 7
const MAX_TIMES = 32

/** With `hasZones` a bare time would not say whose clock is meant, so each has its offset. */
export function describeSlots(
  { reason, slots, timezone }: SlotsAnswer,
  { hasSeats, hasZones }: { hasSeats: boolean; hasZones: boolean },
): string {
  if (slots.length === 0) return `No free times (${reason?.replaceAll('_', ' ')}).`
  const zone = Zone.find(timezone)!
  const days = new Map<Day, string[]>()
  for (const { remaining, start } of slots) {
    const [instant, day] = [Date.parse(start), zone.dayOf(Date.parse(start))]
    const time = clockOf(instant, zone, hasZones) + (hasSeats ? ` (${remaining} left)` : '')
    if (!days.get(day)?.push(time)) days.set(day, [time])
  }
  const lines = [...days].slice(0, MAX_DAYS).map(([day, times]) => {
    const more = times.length > MAX_TIMES ? ` and more, the last at ${times.at(-1)}` : ''
    return `${dayText(day)}: ${times.slice(0, MAX_TIMES).join(', ')}${more}`
  })
  return [
    `Free times in ${zone.name}${hasZones ? '. The resources are in several zones, so book a time with its offset' : ''}:`,
    ...lines,
    ...(days.size > MAX_DAYS ? ['Later days have free times too.'] : []),
  ].join('\n')
}
