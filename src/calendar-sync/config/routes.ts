import { z } from 'zod'

import type { Session } from '../../booking/Session.js'
import type { Route } from '../../endpoints/Route.js'
import type { Target } from '../operations/Target.js'

import { readBody } from '../../endpoints/body/readBody.js'
import { readQuery } from '../../endpoints/readQuery.js'
import { toText } from '../../endpoints/toEndpoint.js'
import { receiveNotification } from '../inbound/receiveNotification.js'
import { connect, connectSchema, regenerateAuthUrl } from '../operations/connect.js'
import { disconnect } from '../operations/disconnect.js'
import { callbackSchema, finishConsent } from '../operations/finishConsent.js'
import { listCalendars } from '../operations/listCalendars.js'
import { selectCalendars, selectSchema } from '../operations/selectCalendars.js'
import { showCalendars } from '../operations/showCalendars.js'
import { rangeSchema, syncRange } from '../operations/syncRange.js'
import { loadTarget } from '../operations/Target.js'
import * as answers from './answers.js'
import { toCalendarAnswer } from './toCalendarAnswer.js'

type ResourceRoute = Pick<Route, 'input' | 'method' | 'name' | 'path' | 'summary'> & {
  data: z.ZodType
  operation: (target: Target, input: unknown, calendar: unknown) => unknown
}

const targetOf = (session: Session): Promise<Target> =>
  loadTarget(session, session.req.routeParams?.id)

/** The calendar, where one is meant, is in the path or the query. */
const ofResource = ({ data, operation, path, ...route }: ResourceRoute): Route => ({
  ...route,
  answer: z.object({ data, success: z.literal(true) }),
  async operation(session, input) {
    const { routeParams, searchParams } = session.req
    const calendar = routeParams?.externalCalendarId ?? searchParams.get('externalCalendarId')
    const answer = {
      success: true,
      data: await operation(await targetOf(session), input, calendar),
    }
    // These call a provider, and so are in no transaction. An answer is kept for its key by a write.
    const hasKey = route.method !== 'get' && session.req.headers.has('idempotency-key')
    return hasKey ? session.write(() => Promise.resolve(answer)) : answer
  },
  path: `/resource/:id${path}`,
  staff: true,
})

const select = {
  data: z.array(answers.calendar),
  input: selectSchema,
  method: 'post',
  operation: selectCalendars,
  summary: 'Choose the calendars to read, and the one to write to',
} as const

const resourceRoutes: ResourceRoute[] = [
  {
    name: 'showCalendars',
    data: z.array(answers.calendar),
    method: 'get',
    operation: showCalendars,
    path: '/externalCalendar',
    summary: "A resource's connected calendars",
  },
  {
    name: 'connectCalendar',
    data: answers.calendar,
    input: connectSchema,
    method: 'post',
    operation: connect,
    path: '/externalCalendar',
    summary: 'Begin a connection',
  },
  {
    name: 'disconnectCalendar',
    data: z.object({ id: z.string() }),
    method: 'delete',
    operation: (target, _, id) => disconnect(target, id),
    path: '/externalCalendar/:externalCalendarId',
    summary: 'Remove a connection, or one of its calendars',
  },
  {
    name: 'regenerateAuthUrl',
    data: z.object({ authUrl: z.string(), id: z.string(), pending: z.literal(true) }),
    method: 'put',
    operation: (target, _, id) => regenerateAuthUrl(target, id),
    path: '/externalCalendar/:externalCalendarId/regenerateAuthUrl',
    summary: 'Make a new consent link',
  },
  {
    name: 'listCalendars',
    data: answers.calendarLists,
    method: 'get',
    operation: (target, _, id) => listCalendars(target, id),
    path: '/externalCalendars/list',
    summary: "Each connected account's calendars",
  },
  { ...select, name: 'selectCalendars', path: '/externalCalendars/select' },
  { ...select, name: 'selectCalendarsOf', path: '/externalCalendars/:externalCalendarId/select' },
]

const routes: Route[] = [
  ...resourceRoutes.map(ofResource),
  {
    name: 'syncCalendars',
    input: rangeSchema,
    mediaType: 'text/plain',
    method: 'post',
    path: '/resource/:id/externalCalendar/createUnavailabilityBulk',
    async respond(session: Session): Promise<Response> {
      await syncRange(await targetOf(session), readQuery(session.req))
      return toText('OK')
    },
    staff: true,
    summary: 'Sync a range now',
  },
  {
    name: 'calendarCallback',
    input: callbackSchema,
    method: 'get',
    path: '/calendar/callback',
    async respond({ req }: Session): Promise<Response> {
      const location = await finishConsent(req, readQuery(req))
      return new Response(null, { headers: { 'Cache-Control': 'no-store', location }, status: 302 })
    },
    status: 302,
    summary: 'Where a provider sends the browser after consent',
  },
  {
    name: 'calendarNotification',
    mediaType: 'text/plain',
    method: 'post',
    path: '/calendar/notifications/:provider',
    respond: async ({ req }) =>
      toText(
        (await receiveNotification(req, req.routeParams?.provider, await readBody(req))) ?? '',
      ),
    summary: 'Where a provider reports changes',
  },
]

export const calendarRoutes: Route[] = routes.map((route) => ({
  ...route,
  toError: toCalendarAnswer,
}))
