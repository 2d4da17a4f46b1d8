import { z } from 'zod'

import type { Classes } from '../../booking/classes/listClasses.js'
import type { Hold } from '../../booking/holds/hold.js'
import type { QuoteAnswer } from '../../booking/prices/QuoteAnswer.js'
import type { AccountAnswer, Booking, Catalog, OwnBookings } from '../../booking/public/types.js'
import type { Reservation } from '../../booking/reservations/Reservation.js'
import type { Series, SeriesPreview } from '../../booking/series/bookSeries.js'
import type { Departures } from '../../booking/slots/findDepartures.js'
import type { SlotsAnswer } from '../../booking/slots/toAnswer.js'
import type { WaitlistEntry } from '../../sdk/waitlistTypes.js'

import { EMPTY_REASONS } from '../../booking/slots/toAnswer.js'
import { WEEKDAYS } from '../../engine/time/day.js'
import { LIMITS } from '../../store/catalog/toService.js'

// They only describe. `satisfies` holds each to the type that its operation returns.

export const id = z.union([z.number(), z.string()])
const [instant, date, text, number] = [z.iso.datetime(), z.iso.date(), z.string(), z.number()]
const reason = z.enum(EMPTY_REASONS).optional()

export const error = z.looseObject({
  code: text,
  error: text,
  errors: z.array(z.object({ field: text, message: text })),
})

const amount = z.int()

export const quote = z.object({
  currency: text,
  dueNow: amount,
  lines: z.array(
    z.object({ amount, date: date.optional(), resource: id.optional(), service: id.optional() }),
  ),
  total: amount,
}) satisfies z.ZodType<QuoteAnswer>

export const balance = z.object({
  currency: text,
  due: amount,
  paid: amount,
  refundable: amount,
  refunded: amount,
})

export const reservation = z.looseObject({
  customer: id.nullish(),
  endTime: instant,
  guestCount: number,
  id,
  resource: id,
  service: id,
  startTime: instant,
  status: text,
}) satisfies z.ZodType<Reservation>

const time = { end: instant, start: instant }

const occurrence = z.object({
  ...time,
  bookable: z.boolean(),
  code: text.optional(),
  message: text.optional(),
  warning: text.optional(),
})

export const series = z.object({
  id: text,
  reservations: z.array(reservation),
  skipped: z.array(occurrence),
}) satisfies z.ZodType<Series>

export const seriesPreview = z.object({
  occurrences: z.array(occurrence),
}) satisfies z.ZodType<SeriesPreview>

export const availability = z.object({ slots: z.array(z.object(time)) })

export const slots = z.object({
  date: date.optional(),
  days: z.array(
    z.object({
      available: z.boolean(),
      bookingCount: number.optional(),
      closed: z.boolean(),
      date,
      reason,
    }),
  ),
  endDate: date,
  firstAvailableDate: date.nullable(),
  guestCount: number,
  limits: z
    .array(
      z.object({
        name: z.enum(LIMITS),
        date: date.optional(),
        limit: number,
        remaining: number,
        resource: id.optional(),
        service: id.optional(),
        used: number,
      }),
    )
    .optional(),
  location: id.nullable(),
  reason,
  resource: id.nullable(),
  service: id,
  slots: z.array(
    z.object({
      ...time,
      capacity: number,
      currency: text.optional(),
      items: z
        .array(z.object({ endTime: instant, resource: id, service: id, startTime: instant }))
        .optional(),
      localStart: z.iso.datetime({ offset: true }),
      reason: text.optional(),
      remaining: number,
      resources: z.array(id),
      total: amount.optional(),
    }),
  ),
  startDate: date,
  timezone: text,
}) satisfies z.ZodType<SlotsAnswer>

export const departures = slots.pick({ slots: true }) satisfies z.ZodType<Departures>

export const classes = z.object({
  classes: z.array(
    z.object({ ...time, capacity: number, remaining: number, resource: id, service: id }),
  ),
}) satisfies z.ZodType<Classes>

export const hold = z.object({
  expiresAt: instant,
  quote: quote.optional(),
  token: text,
}) satisfies z.ZodType<Hold>

export const released = z.object({ released: number })

const listed = { id, name: text, description: text.optional(), image: text.optional() }

const service = z.object({
  ...listed,
  allowsGuests: z.boolean(),
  arrivalDays: z.array(z.enum(WEEKDAYS)).optional(),
  canFollow: z.boolean().optional(),
  checkIn: text.optional(),
  checkOut: text.optional(),
  classSize: number.optional(),
  currency: text.optional(),
  depositPercent: number.optional(),
  duration: number,
  durations: z.array(number),
  durationType: z.enum(['fixed', 'flexible', 'full-day', 'nightly']),
  maxDays: number,
  maxNights: number.optional(),
  maxOccurrences: number.optional(),
  minNights: number.optional(),
  waitlist: z.boolean().optional(),
  needsConfirmation: z.boolean(),
  payment: z.enum(['none', 'deposit', 'full']).optional(),
  price: number.optional(),
  pricePerGuest: z.boolean().optional(),
  priceUnit: z.enum(['booking', 'hour', 'day']).optional(),
  priceVaries: z.boolean().optional(),
  refundPercent: number.optional(),
  questions: z.array(
    z.object({
      id: text,
      type: z.enum(['text', 'choice', 'checkbox']),
      choices: z.array(text),
      label: text,
      required: z.boolean(),
    }),
  ),
  resources: z.array(
    z.object({
      ...listed,
      location: text.optional(),
      maxGuests: number.optional(),
      timezone: text,
    }),
  ),
})

export const catalog = z.object({
  customer: z.object({ name: text, email: text.optional() }).optional(),
  holdMinutes: number.optional(),
  maxItems: number.optional(),
  needsConfirmation: z.boolean(),
  services: z.array(service),
  signInCollection: text,
}) satisfies z.ZodType<Catalog>

export const booking = z.object({
  balance: balance.optional(),
  canCancel: z.boolean(),
  canMove: z.boolean(),
  items: z.array(z.object({ ...time, resource: text, service: text })).optional(),
  location: text.optional(),
  reservation,
  resource: z.object({ id, name: text, timezone: text }),
  series: z.array(z.object({ id, start: instant })).optional(),
  service: z.object({ id, name: text, durationType: service.shape.durationType }),
  state: z.enum(['awaiting', 'booked', 'cancelled', 'over']),
}) satisfies z.ZodType<Booking>

export const waitlistEntry = z.object({
  id: text,
  endTime: instant,
  guestCount: number,
  offerExpiresAt: instant.optional(),
  quote: quote.optional(),
  resource: booking.shape.resource.optional(),
  service: booking.shape.service,
  startTime: instant,
  status: z.enum(['waiting', 'offered', 'booked', 'lapsed', 'left']),
}) satisfies z.ZodType<WaitlistEntry>

export const account = z.object({
  customer: catalog.shape.customer,
  signInCollection: text,
  signUp: z.boolean(),
}) satisfies z.ZodType<AccountAnswer>

export const myBookings = z.object({
  bookings: z.array(
    booking.omit({ canCancel: true, canMove: true, series: true }).extend({
      payments: z.array(z.object({ amount, currency: text, date: instant })).optional(),
    }),
  ),
  hasMore: z.boolean(),
  waitlist: z.array(waitlistEntry).optional(),
}) satisfies z.ZodType<OwnBookings>
