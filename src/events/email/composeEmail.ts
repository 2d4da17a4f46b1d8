import type { PayloadRequest } from 'payload'

import type { Answer } from '../../booking/public/types.js'
import type { Id, Part } from '../../engine/types.js'
import type { Message, MessageKind } from '../../options/eventTypes.js'
import type { BookingFields, ReservationFields, ReservationRow } from '../../store/rows.js'
import type { CalendarEntry } from '../ical/toCalendar.js'
import type { OutboxEvent } from '../types.js'
import type { Facts } from './layOut.js'
import type { Values, Wording } from './wording.js'

import { uidOf } from '../../engine/calendarText.js'
import { span } from '../../engine/intervals.js'
import { awaitsConfirmation } from '../../engine/status.js'
import { Zone } from '../../engine/time/Zone.js'
import { isolate } from '../../options/isolate.js'
import { optionsOf } from '../../options/optionsOf.js'
import { resourcesOf } from '../../store/bookings/findOnResource.js'
import { loadDetails, placeNameOf } from '../../store/details/loadDetails.js'
import { noteTokensIn } from '../../store/tokens/knownTokens.js'
import { formatPrice } from './formatPrice.js'
import { formatStay, formatWhen } from './formatWhen.js'
import { layOut } from './layOut.js'
import { shortName } from './shortName.js'
import { wordsFor } from './wording.js'

type Request = {
  /** The rest of a series that was changed with it. */
  companions: OutboxEvent[]
  event: OutboxEvent
  kind: MessageKind
  /** The booking as it is now, unless it has been deleted. */
  live?: ReservationRow
  locale: string
  /** Set for a resource's copy. */
  resource?: Id
  wording: Wording
}

export type Email = {
  entries: CalendarEntry[]
  message: Message
  to: { email?: string; name: string }
}

/** From the first part's start to the last one's end. */
const timeOf = (parts: Part[]): CalendarEntry['time'] & Pick<Part, 'nightZone'> => ({
  ...span(parts),
  dayZone: parts[0]?.dayZone,
  nightZone: parts[0]?.nightZone,
})

const listed = (names: string[]): string => [...new Set(names)].filter(Boolean).join(', ')

export const ENDINGS: MessageKind[] = ['cancelled', 'declined']

const describeAnswers = (answers: unknown): string =>
  (Array.isArray(answers) ? (answers as Answer[]) : [])
    .map(({ label, value }) => `${label}: ${value === true ? '✓' : value === false ? '✗' : value}`)
    .join('\n')

/** Names come in the reader's language, where the site has them in it. */
export function inLocale(req: PayloadRequest, locale: string): PayloadRequest {
  const { localization } = req.payload.config
  const code = [locale, new Intl.Locale(locale).language].find(
    (each) => localization && localization.localeCodes.includes(each),
  )
  return code ? Object.assign(isolate(req, 'fallbackLocale', 'locale'), { locale: code }) : req
}

/** What all the dates of a series cost. */
const sumOf = (
  quote: ReservationFields['quote'],
  others: ReservationFields['quote'][],
): ReservationFields['quote'] =>
  quote?.currency && others.length > 0
    ? {
        ...quote,
        total: others.reduce(
          (sum, each) => sum + (each?.currency === quote.currency ? (each?.total ?? 0) : 0),
          quote.total ?? 0,
        ),
      }
    : quote

export async function composeEmail(req: PayloadRequest, request: Request): Promise<Email> {
  const { companions, event, kind, live, locale, resource, wording } = request
  const { notifications = {}, statusMachine } = optionsOf(req)
  const { booking, previous = booking } = event
  // An address that staff have corrected since is the one to use.
  const details = await loadDetails(inLocale(req, locale), [
    booking,
    previous,
    live ?? booking,
    ...companions.flatMap((each) => [each.booking, each.previous ?? each.booking]),
  ])
  const booker = details.bookerOf(live ?? booking)

  const isOn = (place: BookingFields): boolean =>
    resource !== undefined && resourcesOf(place).includes(resource)
  const partsFor = (place: BookingFields): Part[] =>
    details.partsOf(place).filter((part) => !isOn(place) || part.resource === resource)
  const partsIn = (each: OutboxEvent): Part[] =>
    partsFor(
      resource === undefined || isOn(each.booking) ? each.booking : (each.previous ?? each.booking),
    )
  const parts = partsIn(event)
  const lead = details.resource(parts[0]!.resource)
  const zone = (resource === undefined && Zone.find(booking.timezone ?? '')) || lead.zone
  const { manageUrl, templates } = notifications

  noteTokensIn(live)
  const link =
    resource === undefined && live && !ENDINGS.includes(kind)
      ? await manageUrl?.({ reservationId: live.id, token: live.cancellationToken ?? undefined })
      : undefined
  const chosen = parts.filter(({ required }) => !required || resource !== undefined)
  const audience = resource === undefined ? 'booker' : 'resource'
  const name = audience === 'booker' ? shortName(booker.name) : booker.name
  const values: Values = {
    ...formatStay(parts[0]!, locale),
    ...(await formatPrice(
      req,
      live && {
        ...live,
        quote: sumOf(
          booking.quote,
          companions.map((each) => each.booking.quote),
        ),
      },
      locale,
      ENDINGS.includes(kind),
    )),
    answers: describeAnswers(booking.answers),
    code: booking.bookingCode ?? '',
    dates:
      companions.length === 0
        ? ''
        : [event, ...companions]
            .map((each) => timeOf(partsIn(each)))
            .sort((a, b) => a.start - b.start)
            .map((time) => formatWhen(time, zone, locale))
            .join('\n'),
    guests: String(booking.guestCount ?? 1),
    location: placeNameOf(lead),
    manageUrl: link ?? '',
    name,
    notes: booking.notes ?? '',
    previousWhen: formatWhen(timeOf(partsFor(previous)), zone, locale),
    reason: (ENDINGS.includes(kind) && booking.cancellationReason) || '',
    resource: listed(chosen.map((part) => details.resource(part.resource).name)),
    service: listed(parts.map((part) => details.service(part.service).name)),
    when: formatWhen(timeOf(parts), zone, locale),
  }

  // Anyone can give any address as a guest's, so what they typed is not passed on to it.
  const isToGuest = audience === 'booker' && !(live ?? booking).customer
  const unlisted: (keyof Facts)[] = [
    ...(audience === 'booker' ? (['email', 'phone'] as const) : []),
    ...(isToGuest ? (['answers', 'notes'] as const) : []),
    ...(isToGuest && !event.hasStaffsReason ? (['reason'] as const) : []),
  ]
  const hasOneTime = chosen.every(
    ({ end, start }) => start === chosen[0]!.start && end === chosen[0]!.end,
  )
  const describe = (list: Part[]): string =>
    list
      .toSorted((a, b) => a.start - b.start)
      .map(
        (part) =>
          `${listed([details.service(part.service).name, details.resource(part.resource).name])}: ${formatWhen(part, zone, locale)}`,
      )
      .join('\n')
  const schedule = hasOneTime ? '' : describe(chosen)
  const before = partsFor(previous).filter(({ required }) => !required && kind === 'moved')
  const dropped = before.filter(({ service, start }) => {
    const [was, is] = [before, chosen].map((list) =>
      list.filter((part) => part.service === service),
    ) as [Part[], Part[]]
    return is.length < was.length && !is.some((part) => part.start === start)
  })
  const facts = {
    ...values,
    dropped: describe(dropped),
    email: booker.email ?? '',
    parts: schedule,
    phone: booker.phone ?? '',
  }
  const defaultMessage = layOut(wording, facts, locale, unlisted)
  // A declined request was a cancelled one to the templates of the first release.
  const template = templates?.[kind] ?? (kind === 'declined' ? templates?.cancelled : undefined)
  const message = await template?.({ audience, defaultMessage, reservation: booking, values })

  const { fieldCheckIn, fieldCheckOut } = wordsFor(locale)
  const stay =
    values.checkIn && `${fieldCheckIn}: ${values.checkIn}\n${fieldCheckOut}: ${values.checkOut}`
  const isTentative = awaitsConfirmation(booking.status, statusMachine)
  const toEntry = (each: OutboxEvent): CalendarEntry => ({
    description: [...(each === event ? [stay, schedule, isToGuest ? '' : values.notes] : []), link]
      .filter(Boolean)
      .join('\n\n'),
    location: values.location,
    sequence: each.revision,
    stamp: new Date(each.occurredAt),
    status: ENDINGS.includes(kind) ? 'CANCELLED' : isTentative ? 'TENTATIVE' : 'CONFIRMED',
    summary: audience === 'booker' ? values.service : `${values.service}: ${values.name}`,
    time: timeOf(partsIn(each)),
    uid: uidOf(each.booking),
  })
  return {
    entries: [event, ...companions].map(toEntry),
    message: { ...defaultMessage, ...message },
    to: audience === 'booker' ? { email: booker.email, name } : lead,
  }
}
