import { z } from 'zod/v3'

import type { Reservation } from '../booking/reservations/Reservation.js'
import type { Session } from '../booking/Session.js'
import type { Asked } from './nearestTimes.js'
import type { ReserveTool } from './toTool.js'

import { explain } from '../booking/desk/explain.js'
import { hold } from '../booking/holds/hold.js'
import { findQuote } from '../booking/prices/findQuote.js'
import { catalog } from '../booking/public/catalog.js'
import { lookUp } from '../booking/public/lookUp.js'
import { cancel } from '../booking/reservations/cancel.js'
import { reschedule } from '../booking/reservations/reschedule.js'
import { findSlots } from '../booking/slots/findSlots.js'
import { loadSubject } from '../booking/slots/loadSubject.js'
import { parseSlotsQuery } from '../booking/slots/slotsQuery.js'
import { MINUTE } from '../engine/time/units.js'
import { Zone } from '../engine/time/Zone.js'
import { optionsOf } from '../options/optionsOf.js'
import { bookOnce } from './bookOnce.js'
import { describeService, describeSlots, moneyText } from './describe.js'
import { describeOne, findBookings } from './findBookings.js'
import { localTime } from './localTime.js'
import { toTool } from './toTool.js'

const id = z.union([z.string(), z.number()])
const localDateTime =
  'Local time at the resource, as 2030-06-11T10:00. For a stay or whole days, a date.'
const scope = z
  .enum(['this', 'following', 'all'])
  .optional()
  .describe('In a series: which of its bookings. Default: this.')

const slot = {
  service: id.describe("The service's id."),
  resource: id.optional().describe("The resource's id. Leave it out for whichever is free."),
  startTime: z.string().describe(localDateTime),
  endTime: z
    .string()
    .optional()
    .describe(
      'Only for a flexible length, the last of several days, or the day on which a stay ends.',
    ),
  guestCount: z.number().optional().describe('Default: 1.'),
}

const sameSlot = (
  _: Session,
  { endTime, guestCount, resource, service, startTime }: z.infer<z.ZodObject<typeof slot>>,
): Asked => ({ endTime, guestCount, resource, service, startTime })

const changed = async (session: Session, { id: own, reservations }: Reservation): Promise<string> =>
  `${await describeOne(session, own)}.${Array.isArray(reservations) ? ` Bookings changed in its series: ${reservations.length}.` : ''}`

/** Booking tools for the `mcp.tools` of `@payloadcms/plugin-mcp`. */
export const reserveTools = (): ReserveTool[] => [
  toTool({
    name: 'reserveListServices',
    description:
      'List what can be booked, with the ids of services, resources and questions that the other tools take.',
    parameters: { tenant: id.optional().describe('Only on a site with several businesses.') },
    async run(session, args) {
      const { services } = await catalog(session, args)
      const zone = Zone.find(services[0]?.resources[0]?.timezone ?? '')
      return zone
        ? [
            `It is now ${localTime(Date.now(), zone)} (${zone.name}).`,
            ...services.map((each) => describeService(each, zone)),
          ].join('\n')
        : 'Nothing can be booked.'
    },
  }),
  toTool({
    name: 'reserveFindSlots',
    description: 'Find the free start times of a service, in local time.',
    parameters: {
      service: slot.service,
      resource: slot.resource,
      startDate: z.string().optional().describe('As 2030-06-11. Default: the next 30 days.'),
      endDate: z.string().optional().describe('The last day. Default: startDate.'),
      guestCount: slot.guestCount,
      duration: z.number().optional().describe('Minutes, for a flexible length.'),
      nights: z.number().optional().describe('For a stay.'),
    },
    async run(session, { endDate, startDate, ...rest }) {
      const query = { ...rest, ...(endDate ? { endDate, startDate } : { date: startDate }) }
      const { service, teams } = await loadSubject(session, parseSlotsQuery(query))
      return describeSlots(await findSlots(session, query), {
        hasSeats: Boolean(service.classSize),
        hasZones: new Set(teams.map(([lead]) => lead.zone)).size > 1,
      })
    },
  }),
  toTool({
    name: 'reserveQuote',
    description: 'Say what a booking would cost. It books nothing.',
    parameters: slot,
    async run(session, args) {
      if (!optionsOf(session.req).currency) return 'This site works out no prices.'
      const { currency, dueNow, total } = await findQuote(session, args)
      return `Total: ${moneyText(total, currency)}.${dueNow > 0 ? ` A customer pays ${moneyText(dueNow, currency)} of it on the website when they book.` : ''}`
    },
  }),
  toTool({
    name: 'reserveHold',
    counted: 'caller',
    description:
      'Keep a time for a few minutes while the person decides. Pass its token to reserveBook.',
    instead: sameSlot,
    parameters: slot,
    async run(session, args) {
      if (!optionsOf(session.req).slotHolds.enabled)
        return 'This site takes no holds. Book the time directly.'
      const { expiresAt, token } = await hold(session, {
        ...args,
        resource: args.resource ?? 'any',
      })
      return `Held for ${Math.round((Date.parse(expiresAt) - Date.now()) / MINUTE)} min. holdToken: ${token}`
    },
  }),
  toTool({
    name: 'reserveBook',
    counted: 'named guest',
    description:
      'Book a time. A customer books for themselves. Staff name a guest or a customer. Repeating the call does not book twice.',
    instead: sameSlot,
    parameters: {
      ...slot,
      guest: z
        .object({ name: z.string(), email: z.string().optional(), phone: z.string().optional() })
        .optional()
        .describe('For staff: a name, with an email or a phone number.'),
      customer: id.optional().describe("For staff: a customer's id."),
      answers: z
        .record(z.union([z.string(), z.boolean()]))
        .optional()
        .describe('By question id.'),
      notes: z.string().optional(),
      holdToken: z.string().optional(),
    },
    async run(session, args) {
      const { id: own, isNew } = await bookOnce(session, args)
      const text = await describeOne(session, own)
      return isNew
        ? `Booked. ${text}.`
        : `Already booked, so nothing was added or changed. ${text}. For other details, cancel it and book again.`
    },
  }),
  toTool({
    name: 'reserveMove',
    counted: 'caller',
    description:
      'Move a booking to another time or resource. If that is refused, it stays where it was.',
    async instead(session, { endTime, reservationId, resource, scope: which = 'this', startTime }) {
      // A time that is free for one date of a series says nothing of the others.
      if (which !== 'this') return undefined
      const { reservation } = await lookUp(session, { reservationId })
      return {
        endTime,
        reservation: reservationId,
        resource: resource ?? reservation.resource,
        service: reservation.service,
        startTime,
      }
    },
    parameters: {
      reservationId: id,
      startTime: slot.startTime,
      endTime: slot.endTime,
      resource: id.optional().describe('Default: the same.'),
      scope,
    },
    run: async (session, args) =>
      `Moved. ${await changed(session, await reschedule(session, args))}`,
  }),
  toTool({
    name: 'reserveCancel',
    counted: 'caller',
    description: 'Cancel a booking.',
    parameters: { reservationId: id, reason: z.string().optional(), scope },
    run: async (session, args) => changed(session, await cancel(session, args)),
  }),
  toTool({
    name: 'reserveLookUp',
    description:
      'Show one booking by its id. Without one, a customer gets their coming bookings, and staff search by query.',
    parameters: {
      reservationId: id.optional(),
      query: z
        .string()
        .optional()
        .describe('For staff: a name, phone number, email or booking code.'),
    },
    run: async (session, { query, reservationId }) =>
      reservationId === undefined
        ? (await findBookings(session, query)).join('\n') || 'No bookings found.'
        : describeOne(session, reservationId),
  }),
  toTool({
    name: 'reserveExplain',
    description: 'For staff: say why a customer could not book a time.',
    parameters: { ...slot, resource: id.describe("The resource's id.") },
    async run(session, args) {
      const { bookable, reasons } = await explain(session, args)
      return bookable
        ? 'That time can be booked.'
        : reasons
            .map(
              ({ collection, id: its, message }) =>
                message + (collection ? ` (${collection} ${its})` : ''),
            )
            .join('\n')
    },
  }),
]
