import type { calendar_v3 } from 'googleapis/build/src/apis/calendar/index.js'

import type { BusyEvent } from '../../types.js'

/** All that is asked of an event. Its title is not among them. */
export const EVENT_FIELDS =
  'id,status,transparency,eventType,start,end,attendees(self,responseStatus)'

const isFree = (event: calendar_v3.Schema$Event): boolean =>
  event.status === 'cancelled' ||
  event.transparency === 'transparent' ||
  event.eventType === 'birthday' ||
  event.eventType === 'workingLocation' ||
  Boolean(
    event.attendees?.some(({ responseStatus, self }) => self && responseStatus === 'declined'),
  )

/** `timeZone` is the calendar's, whose days an all-day event takes. */
export function toBusyEvent(event: calendar_v3.Schema$Event, timeZone?: string): BusyEvent[] {
  const { end, id, start } = event
  if (!id || isFree(event)) return []
  if (start?.dateTime && end?.dateTime) {
    return [{ end: Date.parse(end.dateTime), id, key: id, start: Date.parse(start.dateTime) }]
  }
  return start?.date && end?.date
    ? [{ endDate: end.date, id, key: id, startDate: start.date, timeZone }]
    : []
}
