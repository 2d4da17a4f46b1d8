import type { auth, calendar_v3 } from 'googleapis/build/src/apis/calendar/index.js'

import { randomUUID } from 'node:crypto'

import type { BookingEvent, CalendarClient, CalendarProvider, Channel } from '../../types.js'

import { WEEK } from '../../../engine/time/units.js'
import { forOneRequest, readPages } from '../providerParts.js'
import { EVENT_FIELDS, toBusyEvent } from './toBusyEvent.js'
import { statusOf, toCalendarError } from './toCalendarError.js'

type OAuth = InstanceType<typeof auth.OAuth2>
type Send<T> = (options: { signal: AbortSignal }) => Promise<{ data: T }>

const GONE = [404, 410]

const toBody = ({ end, start, ...texts }: BookingEvent): calendar_v3.Schema$Event => ({
  ...texts,
  // Google reads a description as HTML.
  description: texts.description.replaceAll('&', '&amp;').replaceAll('<', '&lt;'),
  end: { dateTime: end },
  extendedProperties: { private: { createdBy: 'payload-plugin-reserve' } },
  start: { dateTime: start },
})

export function googleClient(
  api: calendar_v3.Calendar,
  oauth: OAuth,
  { credentials, save, signal }: Parameters<CalendarProvider['open']>[0],
): CalendarClient {
  let saved = JSON.parse(credentials) as OAuth['credentials']
  oauth.setCredentials({ ...saved })

  async function keepNewToken(): Promise<void> {
    const { access_token, expiry_date, refresh_token } = oauth.credentials
    if (access_token === saved.access_token) return
    saved = { access_token, expiry_date, refresh_token: refresh_token ?? saved.refresh_token }
    await save(JSON.stringify(saved))
  }

  /** Undefined if it is answered with one of the `expected` statuses. */
  async function call<T>(send: Send<T>, expected: number[] = []): Promise<T | undefined> {
    const once = (): ReturnType<Send<T>> => send({ signal: forOneRequest(signal) })
    try {
      const { data } = await once().catch((error: unknown) => {
        if (statusOf(error) !== 401) throw error
        oauth.setCredentials({ refresh_token: saved.refresh_token })
        return once()
      })
      return data
    } catch (error) {
      if (expected.includes(statusOf(error) ?? 0)) return undefined
      throw toCalendarError(error)
    } finally {
      await keepNewToken()
    }
  }

  /** A deleted event keeps its id, and cannot be relied on to come back. */
  async function findLive(calendarId: string, eventId: string): Promise<string | undefined> {
    const event = await call((options) => api.events.get({ calendarId, eventId }, options), GONE)
    return event && event.status !== 'cancelled' ? eventId : undefined
  }

  async function unwatch({ id, resourceId }: Channel): Promise<void> {
    await call((options) => api.channels.stop({ requestBody: { id, resourceId } }, options), GONE)
  }

  return {
    listCalendars: () =>
      readPages(async (pageToken) => {
        const query = { maxResults: 250, pageToken, showHidden: true }
        const page = await call((options) => api.calendarList.list(query, options))
        const items = page?.items?.map(({ accessRole, id, primary, summary, summaryOverride }) => ({
          id: id!,
          summary: summaryOverride ?? summary ?? id!,
          primary: Boolean(primary),
          accessRole: accessRole ?? 'reader',
        }))
        return { items, next: page?.nextPageToken }
      }),

    listBusy: (calendarId, { end, start }) =>
      readPages(async (pageToken) => {
        const query = {
          calendarId,
          fields: `nextPageToken,timeZone,items(${EVENT_FIELDS})`,
          maxResults: 2500,
          pageToken,
          singleEvents: true,
          timeMax: new Date(end).toISOString(),
          timeMin: new Date(start).toISOString(),
        }
        const page = await call((options) => api.events.list(query, options))
        const items = page?.items?.flatMap((each) => toBusyEvent(each, page.timeZone ?? undefined))
        return { items, next: page?.nextPageToken }
      }),

    async createEvent(calendarId, key, event) {
      const request = { calendarId, requestBody: { ...toBody(event), id: key } }
      const created = await call((options) => api.events.insert(request, options), [409])
      return created ? key : findLive(calendarId, key)
    },
    findEvent: findLive,

    async updateEvent(calendarId, eventId, event) {
      if (!(await findLive(calendarId, eventId))) return false
      // A patch is merged into `start` and `end`, which the owner may have made all-day.
      const { end, start, ...rest } = toBody(event)
      const times = { end: { ...end, date: null }, start: { ...start, date: null } }
      const request = { calendarId, eventId, requestBody: { ...rest, ...times } }
      return Boolean(await call((options) => api.events.patch(request, options), GONE))
    },

    async deleteEvent(calendarId, eventId) {
      await call((options) => api.events.delete({ calendarId, eventId }, options), GONE)
    },

    async watch(calendarId, { address, previous, secret }) {
      const requestBody = { address, id: randomUUID(), token: secret, type: 'web_hook' }
      const opened = await call((options) => api.events.watch({ calendarId, requestBody }, options))
      // A channel cannot be renewed. One that will not stop runs out by itself.
      if (previous) await unwatch(previous).catch(() => undefined)
      return {
        expiresAt: Number(opened?.expiration) || Date.now() + WEEK,
        id: requestBody.id,
        resourceId: opened?.resourceId ?? undefined,
      }
    },
    unwatch,

    async revoke() {
      await call(() => oauth.revokeToken(saved.refresh_token!), [400])
    },
  }
}
