import ical, { ICalCalendarMethod, ICalEventStatus } from 'ical-generator'

import type { Steps } from '../../engine/Steps.js'
import type { Part } from '../../engine/types.js'

import { asCalendarText } from '../../engine/calendarText.js'
import { mapInSteps } from '../../engine/Steps.js'
import { DAY } from '../../engine/time/units.js'

type Mailbox = { email: string; name: string }

export type CalendarEntry = {
  description?: string
  location?: string
  sequence: number
  stamp: Date
  status: 'CANCELLED' | 'CONFIRMED' | 'TENTATIVE'
  summary: string
  time: Pick<Part, 'dayZone' | 'end' | 'start'>
  uid: string
}

/** An invitation goes from someone to someone. A feed has a name instead, and a stored event neither. */
type Envelope =
  { attendee: Mailbox; method: 'CANCEL' | 'REQUEST'; organizer: Mailbox } | { name: string }

/** The library escapes text, but not control characters, a name or a parameter's value. */
const asText = (text?: string): string | undefined => asCalendarText(text) || undefined
const asLine = (text: string): string => text.replace(/[\p{Cc}\s"\\]+/gu, ' ').trim()

const toMailbox = ({ email, name }: Mailbox): Mailbox => ({
  email: encodeURI(email),
  name: asLine(name) || asLine(email),
})

function timesOf(time: CalendarEntry['time']): { allDay: boolean; end: Date; start: Date } {
  if (!time.dayZone) return { allDay: false, end: new Date(time.end), start: new Date(time.start) }
  const { from, to } = time.dayZone.daysOf(time)
  return { allDay: true, end: new Date((to + 1) * DAY), start: new Date(from * DAY) }
}

/** An iCalendar file. Times are in UTC, which every calendar app shows in its own zone. */
export function toCalendar(entries: CalendarEntry[], envelope?: Envelope): string {
  const invitation = envelope && 'method' in envelope ? envelope : undefined
  const calendar = ical({
    method: envelope && ICalCalendarMethod[invitation?.method ?? 'PUBLISH'],
    name: envelope && 'name' in envelope ? asLine(envelope.name) : undefined,
    prodId: '//payload-plugin-reserve//EN',
  })
  for (const { description, location, sequence, stamp, status, summary, time, uid } of entries) {
    calendar.createEvent({
      ...timesOf(time),
      attendees: invitation ? [{ ...toMailbox(invitation.attendee), rsvp: false }] : [],
      description: asText(description),
      id: uid,
      location: asText(location),
      organizer: invitation && toMailbox(invitation.organizer),
      sequence,
      stamp,
      status: ICalEventStatus[status],
      summary: asText(summary),
    })
  }
  return `${calendar.toString()}\r\n`
}

/** One feed from batches of entries, since the library writes a calendar in one go. */
export function* toFeed(batches: CalendarEntry[][], name: string): Steps<string> {
  const empty = toCalendar([], { name })
  const at = empty.lastIndexOf('END:VCALENDAR')
  const events = yield* mapInSteps(batches, (entries) =>
    toCalendar(entries, { name }).slice(at, at - empty.length),
  )
  return empty.slice(0, at) + events.join('') + empty.slice(at)
}
