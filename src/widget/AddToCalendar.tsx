'use client'

import type { ReactNode } from 'react'

import type { Reservation } from '../booking/reservations/Reservation.js'
import type { Facts } from './Summary.js'

import { asCalendarText, uidOf } from '../engine/calendarText.js'
import { DAY } from '../engine/time/units.js'
import { Zone } from '../engine/time/Zone.js'
import { toInterval } from '../translations/describeTime.js'
import { useFrame } from './Frame.js'

const compact = (instant: number): string =>
  new Date(instant).toISOString().replace(/[-:]|\.\d+/g, '')

/** A line holds 75 bytes, and a character takes up to four. */
const textLine = (name: string, text = ''): string =>
  `${name}:${asCalendarText(text)
    .replace(/[\\;,]/g, '\\$&')
    .replaceAll('\n', '\\n')}`.replace(/.{18}(?=.)/gu, '$&\r\n ')

function timesOf(facts: Facts): string[] {
  const time = toInterval(facts)
  const days = Zone.find(facts.dayZone ?? '')?.daysOf(time)
  return days
    ? [days.from, days.to + 1].map((day) => compact(day * DAY).slice(0, 8))
    : [time.start, time.end].map(compact)
}

function eventOf(facts: Facts, reservation: Reservation): string[] {
  const [start, end] = timesOf(facts)
  const kind = facts.dayZone ? ';VALUE=DATE' : ''
  return [
    'BEGIN:VEVENT',
    textLine('UID', uidOf(reservation)),
    `DTSTAMP:${compact(Date.parse(reservation.updatedAt as string) || toInterval(facts).start)}`,
    `DTSTART${kind}:${start}`,
    `DTEND${kind}:${end}`,
    textLine('SUMMARY', facts.service),
    textLine('LOCATION', facts.location),
    'END:VEVENT',
  ]
}

/** The file has the UID of the emailed invitation, so a calendar keeps one entry. */
export function AddToCalendar({
  facts,
  others = [],
  reservation,
}: {
  facts: Facts
  /** The rest of its series. */
  others?: Reservation[]
  reservation: Reservation
}): ReactNode {
  const { t } = useFrame()
  const items = facts.items ?? []
  const whole = {
    ...facts,
    end: [facts, ...items]
      .map(({ end }) => end)
      .sort()
      .at(-1)!,
    service: [facts, ...items].map(({ service }) => service).join(', '),
  }
  const file = [
    'BEGIN:VCALENDAR',
    'VERSION:2.0',
    'PRODID:-//payload-plugin-reserve//EN',
    ...eventOf(whole, reservation),
    ...others.flatMap((each) =>
      eventOf({ ...whole, end: each.endTime, start: each.startTime }, each),
    ),
    'END:VCALENDAR\r\n',
  ].join('\r\n')
  const google = new URLSearchParams({
    action: 'TEMPLATE',
    dates: timesOf(whole).join('/'),
    location: facts.location ?? '',
    text: whole.service,
  })

  return (
    <div className="rsv-row">
      <a
        className="rsv-button"
        download="booking.ics"
        href={`data:text/calendar;charset=utf-8,${encodeURIComponent(file)}`}
      >
        {t('addToCalendar')}
      </a>
      {/* Such a link holds one event. */}
      {others.length === 0 && (
        <a
          className="rsv-button"
          href={`https://calendar.google.com/calendar/render?${google.toString()}`}
          rel="noreferrer"
          target="_blank"
        >
          {t('addToGoogle')}
        </a>
      )}
    </div>
  )
}
