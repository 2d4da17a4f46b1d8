import type { Interval } from '../../../engine/intervals.js'
import type { BookingEvent, BusyEvent, CalendarClient } from '../../types.js'
import type { Reply } from '../network/guardedFetch.js'
import type { Dav } from './Dav.js'

import { toCalendar } from '../../../events/ical/toCalendar.js'
import { pace } from '../../../pacing/pace.js'
import { batchesOf } from '../../../store/reading/batchesOf.js'
import { CalendarError } from '../../CalendarError.js'
import { Budget, MAX_OCCURRENCES } from '../ics/Budget.js'
import { readBusyEvents } from '../ics/readBusyEvents.js'
import { textIn } from './Dav.js'
import { calendarIdOf, findEventCalendars } from './discovery.js'

export type DavAccount = { home: URL; primary: string; username: string }

const BATCH = 100
const GONE = [404, 410]

const compact = (instant: number): string =>
  new Date(instant).toISOString().replace(/[:-]|\.\d+/g, '')

/** With no attendee or organizer, to whom a server would send invitations of its own. */
const toFile = (
  uid: string,
  { description, end, location, start, summary }: BookingEvent,
): string =>
  toCalendar([
    {
      description,
      location,
      sequence: 0,
      stamp: new Date(),
      status: 'CONFIRMED',
      summary,
      time: { end: Date.parse(end), start: Date.parse(start) },
      uid,
    },
  ])

export function caldavClient(dav: Dav, { home, primary, username }: DavAccount): CalendarClient {
  const urlOf = (calendarId: string, key?: string): URL => {
    const url = new URL(home)
    url.pathname = calendarId + (key ? `${key}.ics` : '')
    return url
  }
  const put = (
    calendarId: string,
    key: string,
    event: BookingEvent,
    condition: object,
    expected: number[],
  ): Promise<Reply> =>
    dav.send(
      urlOf(calendarId, key),
      {
        body: toFile(key, event),
        headers: { 'content-type': 'text/calendar; charset=utf-8', ...condition },
        method: 'PUT',
      },
      expected,
    )
  const report = (calendarId: string, body: object): ReturnType<Dav['ask']> =>
    dav.ask(urlOf(calendarId), { body, depth: '1', method: 'REPORT' })

  async function findFiles(calendarId: string, { end, start }: Interval): Promise<string[]> {
    const events = {
      _attributes: { name: 'VEVENT' },
      'c:time-range': { _attributes: { end: compact(end), start: compact(start) } },
    }
    const found = await report(calendarId, {
      'c:calendar-query': {
        'd:prop': { 'd:getetag': {} },
        'c:filter': {
          'c:comp-filter': { _attributes: { name: 'VCALENDAR' }, 'c:comp-filter': events },
        },
      },
    })
    // A server says so when it has cut a long list short.
    const failed = found.find(({ status }) => status >= 300 && status !== 404)
    if (failed)
      throw new CalendarError(`${home.hostname} listed only some events (${failed.status}).`)
    if (found.length > MAX_OCCURRENCES) throw new CalendarError('The calendar has too many events.')
    return found
      .filter(({ url }) => calendarIdOf(url) !== calendarId)
      .map(({ url }) => url.pathname)
  }

  return {
    listCalendars: async () =>
      (await findEventCalendars(dav, home)).map((each) => ({
        ...each,
        primary: each.id === primary,
      })),

    // Rules are expanded here, since servers do not agree on how to.
    async listBusy(calendarId, range) {
      const [budget, busy] = [new Budget(), [] as BusyEvent[][]]
      for (const batch of batchesOf(await findFiles(calendarId, range), BATCH)) {
        const files = await report(calendarId, {
          'c:calendar-multiget': { 'd:prop': { 'c:calendar-data': {} }, 'd:href': batch },
        })
        const there = files
          .filter(({ status }) => status !== 404)
          .map(({ props }) => textIn(props.calendarData))
        if (files.length < batch.length || there.includes(undefined)) {
          throw new CalendarError(`${home.hostname} did not send all of the calendar's events.`)
        }
        for (const text of there)
          busy.push(
            await pace(readBusyEvents(Buffer.from(text!), { ...range, self: username }, budget)),
          )
      }
      return busy.flat()
    },

    async createEvent(calendarId, key, event) {
      // 412: it is there already. Nextcloud's trash keeps a deleted event's UID, and answers 400.
      const { status } = await put(calendarId, key, event, { 'if-none-match': '*' }, [400, 412])
      return status === 400 ? undefined : key
    },

    findEvent: async (calendarId, key) =>
      GONE.includes((await dav.send(urlOf(calendarId, key), {}, GONE)).status) ? undefined : key,

    async updateEvent(calendarId, key, event) {
      const { headers, status } = await dav.send(urlOf(calendarId, key), {}, GONE)
      if (GONE.includes(status)) return false
      // A proxy that compresses an answer weakens its tag, which then matches nothing.
      const tag = headers.get('etag')?.replace(/^W\/|-gzip(?="$)/g, '')
      await put(calendarId, key, event, tag ? { 'if-match': tag } : {}, [])
      return true
    },

    async deleteEvent(calendarId, key) {
      await dav.send(urlOf(calendarId, key), { method: 'DELETE' }, GONE)
    },
  }
}
