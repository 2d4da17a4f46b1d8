import type { PayloadRequest } from 'payload'

import type { Catalog, Part, Policy, Violation, ViolationCode } from '../../engine/types.js'
import type { Key } from '../../translations/en.js'

import { serviceOf } from '../../engine/serviceOn.js'
import { DAY } from '../../engine/time/units.js'
import { Format, weekdayName } from '../../translations/format.js'
import { listOf, say } from '../../translations/translate.js'
import { describeLength } from './describeLength.js'

/** `field` is the input to change. */
type Description = [field: 'endTime' | 'resource' | 'service' | 'startTime', status: number, Key]

const DESCRIPTIONS: Record<ViolationCode, Description> = {
  arrival_day: ['startTime', 400, 'errorArrivalDay'],
  class_cancelled: ['startTime', 409, 'errorClassCancelled'],
  too_few_nights: ['endTime', 400, 'errorTooShort'],
  too_many_nights: ['endTime', 400, 'errorTooManyNights'],
  blocked: ['startTime', 409, 'errorBlocked'],
  external_busy: ['startTime', 409, 'errorExternalBusy'],
  holiday: ['startTime', 400, 'errorHoliday'],
  in_the_past: ['startTime', 400, 'errorInThePast'],
  limit_reached: ['startTime', 422, 'errorLimit'],
  not_listed: ['startTime', 400, 'errorNotListed'],
  over_capacity: ['resource', 409, 'errorOverCapacity'],
  outside_schedule: ['startTime', 400, 'errorOutsideHours'],
  overlaps_itself: ['startTime', 409, 'errorOverlapsItself'],
  policy_closed: ['startTime', 422, 'errorPolicyClosed'],
  policy_duration: ['endTime', 422, 'errorLengths'],
  policy_grid: ['startTime', 422, 'errorGrid'],
  resource_inactive: ['resource', 400, 'errorResourceInactive'],
  service_inactive: ['service', 400, 'errorServiceInactive'],
  service_not_offered: ['resource', 400, 'errorNotOffered'],
  slot_taken: ['startTime', 409, 'errorTaken'],
  staff_only: ['service', 404, 'errorStaffOnly'],
  too_far_ahead: ['startTime', 422, 'errorTooFarAhead'],
  too_long: ['endTime', 400, 'errorTooLong'],
  too_many_days: ['endTime', 400, 'errorTooManyDays'],
  too_short: ['endTime', 400, 'errorTooShort'],
  too_soon: ['startTime', 422, 'errorTooSoon'],
}

const LIMITS: Record<string, Key> = {
  dailyBookingLimitCount: 'errorLimitDaily',
  dailyBookingLimitMinutes: 'errorLimitMinutes',
  maxBookingLimit: 'errorLimitEver',
  maxBookingsPerDay: 'errorLimitDayFull',
  maxResourceBookingLimit: 'errorLimitEverEach',
  monthlyBookingLimitCount: 'errorLimitMonthly',
  oneAtATime: 'errorOneAtATime',
  weeklyBookingLimitCount: 'errorLimitWeekly',
}

function sentencesOf({ amount, code, part, record, setting = '' }: Violation): Key[] {
  const active = record?.kind === 'resource' ? 'errorLimitResource' : 'errorLimitService'
  return [
    code === 'slot_taken' && amount && amount > 0 ? 'errorPlacesLeft' : DESCRIPTIONS[code][2],
    ...(code === 'limit_reached' ? [LIMITS[setting] ?? active] : []),
    ...(part.required ? (['errorRequiredResource'] as const) : []),
  ]
}

const nights = (req: PayloadRequest, amount: number): string => say(req, 'nightCount', { amount })

function lengthsOf(
  req: PayloadRequest,
  { allowedLengths, maxLength, minLength }: Policy,
  { nightZone }: Part,
): string {
  const describe = (length: number): string =>
    nightZone ? nights(req, length / DAY) : describeLength(length, req.i18n.language)
  const terms = [
    listOf(req.i18n, allowedLengths.map(describe), 'disjunction'),
    minLength && say(req, 'errorLengthAtLeast', { length: describe(minLength) }),
    maxLength && say(req, 'errorLengthAtMost', { length: describe(maxLength) }),
  ]
  return listOf(req.i18n, terms.filter(Boolean) as string[])
}

/** A violation in the caller's language. It says nothing about other people's bookings. */
export function describeViolation(
  req: PayloadRequest,
  violation: Violation,
  catalog: Catalog,
): { field: string; message: string; status: number } {
  const { amount = 0, code, part } = violation
  const [field, status] = DESCRIPTIONS[code]
  const { language } = req.i18n
  const day = catalog.resources.get(part.resource)!.zone.dayOf(part.start)
  const { policy, stay } = serviceOf(part, catalog) ?? {}
  const days = (stay?.arrivalDays ?? []).map((each) => weekdayName(each, req.i18n.language))
  const values = {
    amount,
    date: new Format(language === 'en' ? 'en-GB' : language).day(day, { dateStyle: 'long' }),
    days: listOf(req.i18n, days, 'disjunction'),
    length: code.endsWith('_nights') ? nights(req, amount) : describeLength(amount, language),
    list: policy ? lengthsOf(req, policy, part) : '',
  }
  const message = (
    part.nightZone && violation.isClosure ? ['errorClosedNight' as const] : sentencesOf(violation)
  )
    .map((key) => say(req, key, values))
    .join(' ')

  // The caller never sent the row of a required resource, so its problems show on the booking.
  if (part.required) return { field: field === 'resource' ? 'service' : field, message, status }
  return { field: part.item === undefined ? field : `items.${part.item}.${field}`, message, status }
}
