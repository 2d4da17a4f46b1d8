import type { PayloadRequest } from 'payload'

import type { Id, Part } from '../../engine/types.js'
import type { Message, MessageKind } from '../../options/eventTypes.js'
import type { BookingFields, ReservationRow } from '../../store/rows.js'
import type { CalendarEntry } from '../ical/toCalendar.js'
import type { OutboxEvent } from '../types.js'
import type { Values, Wording } from './wording.js'

import { uidOf } from '../../engine/calendarText.js'
import { span } from '../../engine/intervals.js'
import { awaitsConfirmation } from '../../engine/status.js'
import { Zone } from '../../engine/time/Zone.js'
import { optionsOf } from '../../options/optionsOf.js'
import { resourcesOf } from '../../store/bookings/findOnResource.js'
import { loadDetails, placeNameOf } from '../../store/loadDetails.js'
import { noteTokensIn } from '../../store/tokens/knownTokens.js'
import { formatWhen } from './formatWhen.js'
import { layOut } from './layOut.js'
import { shortName } from './shortName.js'

type Request = {
  event: OutboxEvent
  kind: MessageKind
  /** The booking as it is now, unless it has been deleted. */
  live?: ReservationRow
  /** Set for a resource's copy. */
  resource?: Id
  wording: Wording
}

export type Email = { entry: CalendarEntry; message: Message; to: { email?: string; name: string } }

/** From the first part's start to the last one's end. */
const timeOf = (parts: Part[]): CalendarEntry['time'] => ({
  ...span(parts),
  dayZone: parts[0]?.dayZone,
})

const listed = (names: string[]): string => [...new Set(names)].filter(Boolean).join(', ')

export async function composeEmail(req: PayloadRequest, request: Request): Promise<Email> {
  const { event, kind, live, resource, wording } = request
  const { notifications = {}, statusMachine } = optionsOf(req)
  const { booking, previous = booking } = event
  // An address that staff have corrected since is the one to use.
  const details = await loadDetails(req, [booking, previous, live ?? booking])
  const booker = details.bookerOf(live ?? booking)

  const isOn = (place: BookingFields): boolean =>
    resource !== undefined && resourcesOf(place).includes(resource)
  const partsFor = (place: BookingFields): Part[] =>
    details.partsOf(place).filter((part) => !isOn(place) || part.resource === resource)
  const parts = partsFor(resource === undefined || isOn(booking) ? booking : previous)
  const lead = details.resource(parts[0]!.resource)
  const zone = (resource === undefined && Zone.find(booking.timezone ?? '')) || lead.zone
  const { locale = 'en-GB', manageUrl, templates } = notifications

  noteTokensIn(live)
  const link =
    resource === undefined && live && kind !== 'cancelled'
      ? await manageUrl?.({ reservationId: live.id, token: live.cancellationToken ?? undefined })
      : undefined
  const chosen = parts.filter(({ required }) => !required || resource !== undefined)
  const audience = resource === undefined ? 'booker' : 'resource'
  const name = audience === 'booker' ? shortName(booker.name) : booker.name
  const values: Values = {
    guests: String(booking.guestCount ?? 1),
    location: placeNameOf(lead),
    manageUrl: link ?? '',
    name,
    notes: booking.notes ?? '',
    previousWhen: formatWhen(timeOf(partsFor(previous)), zone, locale),
    reason: (kind === 'cancelled' && booking.cancellationReason) || '',
    resource: listed(chosen.map((part) => details.resource(part.resource).name)),
    service: listed(parts.map((part) => details.service(part.service).name)),
    when: formatWhen(timeOf(parts), zone, locale),
  }

  // Anyone can give any address as a guest's, so what they typed is not passed on to it.
  const isToGuest = audience === 'booker' && !(live ?? booking).customer
  const typed: (keyof Values)[] = event.hasStaffsReason ? ['notes'] : ['notes', 'reason']
  const defaultMessage = layOut(wording, values, locale, isToGuest ? typed : [])
  const message = await templates?.[kind]?.({
    audience,
    defaultMessage,
    reservation: booking,
    values,
  })
  const isTentative = awaitsConfirmation(booking.status, statusMachine)
  return {
    entry: {
      description: [isToGuest ? '' : values.notes, link].filter(Boolean).join('\n\n'),
      location: values.location,
      sequence: event.revision,
      stamp: new Date(event.occurredAt),
      status: kind === 'cancelled' ? 'CANCELLED' : isTentative ? 'TENTATIVE' : 'CONFIRMED',
      summary: audience === 'booker' ? values.service : `${values.service}: ${values.name}`,
      time: timeOf(parts),
      uid: uidOf(booking),
    },
    message: { ...defaultMessage, ...message },
    to: audience === 'booker' ? { email: booker.email, name } : lead,
  }
}
