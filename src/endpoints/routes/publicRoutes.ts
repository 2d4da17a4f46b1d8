import type { Session } from '../../booking/Session.js'
import type { Route } from '../Route.js'

import { classesSchema, listClasses } from '../../booking/classes/listClasses.js'
import { hold, holdSchema } from '../../booking/holds/hold.js'
import { releaseHold, releaseSchema } from '../../booking/holds/releaseHold.js'
import { findQuote, quoteSchema } from '../../booking/prices/findQuote.js'
import { account } from '../../booking/public/account.js'
import { catalog, catalogSchema } from '../../booking/public/catalog.js'
import { lookUp, lookUpSchema } from '../../booking/public/lookUp.js'
import { myBookings, myBookingsSchema } from '../../booking/public/myBookings.js'
import { book, bookSchema } from '../../booking/reservations/book.js'
import { cancel, cancelSchema } from '../../booking/reservations/cancel.js'
import { reschedule, rescheduleSchema } from '../../booking/reservations/reschedule.js'
import { asksForPreview, bookSeries, seriesSchema } from '../../booking/series/bookSeries.js'
import { departuresSchema, findDepartures } from '../../booking/slots/findDepartures.js'
import { findSlots } from '../../booking/slots/findSlots.js'
import { shareLists } from '../../booking/slots/shareLists.js'
import { slotsSchema } from '../../booking/slots/slotsQuery.js'
import { busyFeed } from '../../events/ical/busyFeed.js'
import { resourceFeed } from '../../events/ical/resourceFeed.js'
import { mapPaced, pace } from '../../pacing/pace.js'
import * as answers from '../openapi/publicAnswers.js'
import { toText } from '../toEndpoint.js'
import { toHoldErrorAnswer } from '../toHoldErrorAnswer.js'

const change = { answer: answers.reservation, method: 'post' } as const

export const publicRoutes: Route[] = [
  {
    name: 'catalog',
    answer: answers.catalog,
    input: catalogSchema,
    method: 'get',
    operation: catalog,
    path: '/catalog',
    summary: 'The services that can be booked, with their resources and questions',
  },
  {
    name: 'slots',
    answer: answers.slots,
    input: slotsSchema,
    method: 'get',
    operation: async (session, query) => pace(shareLists(await findSlots(session, query))),
    path: '/slots',
    summary: 'The free slots of a day or a range',
  },
  {
    name: 'availability',
    answer: answers.availability,
    input: slotsSchema,
    method: 'get',
    async operation(session: Session, query: unknown): Promise<object> {
      const { slots } = await findSlots(session, query)
      return {
        slots: await mapPaced(
          slots.filter(({ reason }) => !reason),
          ({ end, start }) => ({ start, end }),
        ),
      }
    },
    path: '/availability',
    summary: 'The same slots, as bare times',
  },
  {
    name: 'departures',
    answer: answers.departures,
    input: departuresSchema,
    method: 'get',
    operation: findDepartures,
    path: '/departures',
    summary: 'The stays that can be had from one day of arrival',
  },
  {
    name: 'classes',
    answer: answers.classes,
    input: classesSchema,
    method: 'get',
    operation: listClasses,
    path: '/classes',
    summary: 'The timetable of classes, with their seats left',
  },
  {
    ...change,
    name: 'book',
    counted: 'named guest',
    input: bookSchema,
    operation: book,
    path: '/book',
    status: 201,
    summary: 'Book, on a free resource if none is named',
  },
  {
    name: 'bookSeries',
    answer: answers.series,
    counted: 'named guest',
    input: seriesSchema,
    method: 'post',
    operation: bookSeries,
    path: '/series',
    preview: { answer: answers.seriesPreview, isAsked: asksForPreview },
    status: 201,
    summary: 'Book each date of a rule, or preview them',
  },
  {
    ...change,
    name: 'cancel',
    // A booking is cancelled once, and others may have used up its guest's allowance.
    counted: 'caller',
    input: cancelSchema,
    operation: cancel,
    path: '/cancel',
    summary: 'Cancel a booking',
  },
  {
    ...change,
    name: 'reschedule',
    counted: "token's guest",
    input: rescheduleSchema,
    operation: reschedule,
    path: '/reschedule',
    summary: 'Move a booking',
  },
  {
    name: 'lookUp',
    answer: answers.booking,
    input: lookUpSchema,
    // Not a GET, whose address would put the token into logs.
    method: 'post',
    operation: lookUp,
    path: '/lookup',
    summary: 'Read one booking, by its token or as its customer',
  },
  {
    name: 'account',
    answer: answers.account,
    method: 'get',
    operation: account,
    path: '/account',
    summary: 'Who is signed in, and whether visitors may sign up',
  },
  {
    name: 'myBookings',
    answer: answers.myBookings,
    input: myBookingsSchema,
    method: 'get',
    operation: myBookings,
    path: '/my-bookings',
    summary: "The signed-in customer's bookings, payments and waitlist entries",
  },
  {
    name: 'feed',
    mediaType: 'text/calendar',
    method: 'get',
    path: '/feed/:file',
    async respond({ req }: Session): Promise<Response> {
      const file = String(req.routeParams?.file)
      return toText(
        await (file.startsWith('busy-') ? busyFeed : resourceFeed)(req, file),
        'text/calendar',
      )
    },
    summary: "A resource's bookings, or only its busy time, each at a secret address",
  },
]

export const holdRoutes: Route[] = [
  {
    name: 'hold',
    answer: answers.hold,
    counted: 'caller',
    input: holdSchema,
    method: 'post',
    operation: hold,
    path: '/hold',
    status: 201,
    summary: 'Keep a slot for a checkout',
    toError: toHoldErrorAnswer,
  },
  {
    name: 'releaseHold',
    answer: answers.released,
    input: releaseSchema,
    method: 'post',
    operation: releaseHold,
    path: '/hold/release',
    summary: 'Give up a hold',
  },
]

export const quoteRoute: Route = {
  name: 'quote',
  answer: answers.quote,
  input: quoteSchema,
  method: 'get',
  operation: findQuote,
  path: '/quote',
  summary: 'What a booking would cost',
}
