import { formatInTimeZone } from 'date-fns-tz/formatInTimeZone'

import type { Catalog, Policy, Violation, ViolationCode } from '../../engine/types.js'

import { DAY, HOUR } from '../../engine/time/units.js'
import { describeLength } from './describeLength.js'

type Facts = Violation & { amount: number; date: string; policy?: Policy }

type Description = {
  /** The input to change. */
  field: 'endTime' | 'resource' | 'service' | 'startTime'
  message: (facts: Facts) => string
  status: number
}

const count = (amount: number, noun: string): string =>
  `${amount} ${noun}${amount === 1 ? '' : 's'}`

function limitMessage({ amount, date, record, setting }: Facts): string {
  const reached = 'Booking limit reached.'
  switch (setting) {
    case 'dailyBookingLimitCount':
      return `${reached} This service allows ${count(amount, 'booking')} a day, so choose a day other than ${date}.`
    case 'dailyBookingLimitMinutes':
      return `${reached} This service allows ${count(amount, 'minute')} a day, which this booking would exceed on ${date}.`
    case 'maxBookingLimit':
      return `${reached} This service can be booked ${count(amount, 'time')} in all.`
    case 'maxResourceBookingLimit':
      return `${reached} This service can be booked ${count(amount, 'time')} with each resource, so choose another.`
    default:
      return `${reached} This ${record?.kind} allows ${count(amount, 'active booking')} at a time. Cancel one to book another.`
  }
}

function lengthsMessage({ policy }: Facts): string {
  const { allowedLengths = [], maxLength, minLength } = policy ?? {}
  const terms = [
    allowedLengths.map(describeLength).join(' or '),
    minLength && `at least ${describeLength(minLength)}`,
    maxLength && `at most ${describeLength(maxLength)}`,
  ]
  return `A booking must last ${terms.filter(Boolean).join(', and ')}.`
}

const at = (
  field: Description['field'],
  status: number,
  message: Description['message'] | string,
): Description => ({
  field,
  message: typeof message === 'string' ? () => message : message,
  status,
})

const DESCRIPTIONS: Record<ViolationCode, Description> = {
  blocked: at('startTime', 409, 'That time is blocked. Choose another.'),
  external_busy: at('startTime', 409, 'The resource is busy elsewhere then. Choose another time.'),
  holiday: at('startTime', 400, 'The location is closed for a public holiday then.'),
  in_the_past: at('startTime', 400, 'The start is in the past.'),
  limit_reached: at('startTime', 422, limitMessage),
  outside_schedule: at(
    'startTime',
    400,
    ({ date }) => `That time on ${date} is outside the opening hours.`,
  ),
  overlaps_itself: at(
    'startTime',
    409,
    'This overlaps another part of the same booking, buffers included.',
  ),
  policy_closed: at(
    'startTime',
    422,
    ({ date }) => `The booking policy does not allow that time on ${date}.`,
  ),
  policy_duration: at('endTime', 422, lengthsMessage),
  policy_grid: at(
    'startTime',
    422,
    ({ amount }) => `Bookings start every ${describeLength(amount)}, counted from midnight.`,
  ),
  resource_inactive: at('resource', 400, 'This resource is not active.'),
  service_inactive: at('service', 400, 'This service is not active.'),
  service_not_offered: at('resource', 400, 'This resource does not offer this service.'),
  slot_taken: at('startTime', 409, ({ amount }) =>
    amount > 0
      ? `That time has only ${count(amount, 'place')} left.`
      : 'That time is already taken. Choose another.',
  ),
  too_far_ahead: at(
    'startTime',
    422,
    ({ amount }) => `Bookings can be made at most ${describeLength(amount)} ahead.`,
  ),
  too_long: at(
    'endTime',
    400,
    ({ amount }) => `A booking may last at most ${describeLength(amount)} (maxFlexibleDuration).`,
  ),
  too_many_days: at(
    'endTime',
    400,
    ({ amount }) => `A booking may cover at most ${count(amount, 'day')} (maxDays).`,
  ),
  too_short: at(
    'endTime',
    400,
    ({ amount }) => `A booking must last at least ${describeLength(amount)}.`,
  ),
  too_soon: at(
    'startTime',
    422,
    ({ amount }) => `Bookings must be made at least ${describeLength(amount)} ahead.`,
  ),
}

/** A violation in words, which say nothing about other people's bookings. */
export function describeViolation(
  violation: Violation,
  catalog: Catalog,
): { field: string; message: string; status: number } {
  const { amount = 0, code, part } = violation
  const { field, message, status } = DESCRIPTIONS[code]
  const day = catalog.resources.get(part.resource)!.zone.dayOf(part.start)
  const date = formatInTimeZone(day * DAY + 12 * HOUR, 'UTC', 'd MMMM yyyy')
  const policy = catalog.services.get(part.service)?.policy
  const text = message({ ...violation, amount, date, policy })

  // The caller never sent the row of a required resource, so its problems show on the booking.
  if (part.required) {
    const culprit = field === 'resource' ? 'service' : field
    return {
      field: culprit,
      message: `${text} This concerns a resource that the service requires.`,
      status,
    }
  }
  return {
    field: part.item === undefined ? field : `items.${part.item}.${field}`,
    message: text,
    status,
  }
}
