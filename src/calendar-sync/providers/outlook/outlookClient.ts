import type { BookingEvent, CalendarClient } from '../../types.js'
import type { CallGraph } from './graphCaller.js'
import type { GraphEvent } from './toBusyEvent.js'

import { MINUTE } from '../../../engine/time/units.js'
import { readPages } from '../providerParts.js'
import { EVENT_FIELDS, toBusyEvent } from './toBusyEvent.js'

type GraphCalendar = { canEdit?: boolean; id: string; isDefaultCalendar?: boolean; name: string }
type Subscription = { expirationDateTime: string; id: string }

/** Within the lower of the two maximums that Microsoft has documented. */
const SUBSCRIPTION_LIFE = 4200 * MINUTE

const inUtc = (instant: string): object => ({ dateTime: instant.slice(0, 19), timeZone: 'UTC' })

const toBody = ({ description, end, location, start, summary }: BookingEvent): object => ({
  body: { content: description, contentType: 'text' },
  end: inUtc(end),
  location: { displayName: location },
  start: inUtc(start),
  subject: summary,
})

const calendarPath = (id: string): string => `/me/calendars/${encodeURIComponent(id)}`
const eventPath = (calendarId: string, id: string): string =>
  `${calendarPath(calendarId)}/events/${encodeURIComponent(id)}`
const subscriptionPath = (id: string): string => `/subscriptions/${encodeURIComponent(id)}`

export function outlookClient(call: CallGraph): CalendarClient {
  const readAll = <T>(path: string): Promise<T[]> =>
    readPages(async (link) => {
      const page = await call<{ '@odata.nextLink'?: string; value: T[] }>(link ?? path)
      return { items: page!.value, next: page!['@odata.nextLink'] }
    })

  /** Unlike a delta round, this view has whole occurrences, and its window can move. */
  const view = (
    calendarId: string,
    start: number | string,
    end: number | string,
  ): Promise<GraphEvent[]> =>
    readAll(
      `${calendarPath(calendarId)}/calendarView?startDateTime=${new Date(start).toISOString()}&endDateTime=${new Date(end).toISOString()}&$top=1000&$select=${EVENT_FIELDS}`,
    )

  return {
    listCalendars: async () =>
      (await readAll<GraphCalendar>('/me/calendars?$top=100')).map((each) => ({
        id: each.id,
        summary: each.name,
        primary: Boolean(each.isDefaultCalendar),
        accessRole: each.isDefaultCalendar ? 'owner' : each.canEdit ? 'writer' : 'reader',
      })),

    listBusy: async (calendarId, { end, start }) =>
      (await view(calendarId, start, end)).flatMap(toBusyEvent),

    async createEvent(calendarId, key, event) {
      const body = { ...toBody(event), transactionId: key }
      const path = `${calendarPath(calendarId)}/events`
      return (await call<GraphEvent>(path, { body, method: 'post' }))?.id
    },

    findEvent: async (calendarId, key, { end, start }) =>
      (await view(calendarId, start, end)).find(({ transactionId }) => transactionId === key)?.id,

    async updateEvent(calendarId, id, event) {
      const request = { body: toBody(event), mayBeGone: true, method: 'patch' } as const
      if (!(await call(eventPath(calendarId, id), request))) return false
      // The change may have gone to the copy among the owner's deleted items.
      return (await view(calendarId, event.start, event.end)).some((each) => each.id === id)
    },

    async deleteEvent(calendarId, id) {
      await call(eventPath(calendarId, id), { mayBeGone: true, method: 'delete' })
    },

    async watch(calendarId, { address, previous, secret }) {
      const life = { expirationDateTime: new Date(Date.now() + SUBSCRIPTION_LIFE).toISOString() }
      const renewal = { body: life, mayBeGone: true, method: 'patch' } as const
      const body = {
        ...life,
        changeType: 'created,updated,deleted',
        clientState: secret,
        lifecycleNotificationUrl: address,
        notificationUrl: address,
        resource: `/me/calendars/${calendarId}/events`,
      }
      const { expirationDateTime, id } =
        (previous && (await call<Subscription>(subscriptionPath(previous.id), renewal))) ??
        (await call<Subscription>('/subscriptions', { body, method: 'post' }))!
      return { expiresAt: Date.parse(expirationDateTime), id }
    },

    async unwatch({ id }) {
      await call(subscriptionPath(id), { mayBeGone: true, method: 'delete' })
    },
  }
}
