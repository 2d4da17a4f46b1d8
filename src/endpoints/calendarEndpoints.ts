import type { Endpoint } from 'payload'

import type { Session } from '../booking/Session.js'
import type { Target } from '../calendar-sync/operations/Target.js'

import { receiveNotification } from '../calendar-sync/inbound/receiveNotification.js'
import { connect, regenerateAuthUrl } from '../calendar-sync/operations/connect.js'
import { disconnect } from '../calendar-sync/operations/disconnect.js'
import { finishConsent } from '../calendar-sync/operations/finishConsent.js'
import { listCalendars } from '../calendar-sync/operations/listCalendars.js'
import { selectCalendars } from '../calendar-sync/operations/selectCalendars.js'
import { showCalendars } from '../calendar-sync/operations/showCalendars.js'
import { syncRange } from '../calendar-sync/operations/syncRange.js'
import { loadTarget } from '../calendar-sync/operations/Target.js'
import { readBody } from './readBody.js'
import { readQuery } from './readQuery.js'
import { rawRoute, route, toText } from './route.js'

type Operation = (target: Target, input: unknown, calendar: unknown) => unknown

const targetOf = (session: Session): Promise<Target> =>
  loadTarget(session, session.req.routeParams?.id)

/** A route of one resource. The calendar, where one is meant, is in the path or the query. */
const resourceRoute = (
  method: Parameters<typeof route>[0]['method'],
  path: string,
  operation: Operation,
): Endpoint =>
  route({
    method,
    async operation(session, input) {
      const { routeParams, searchParams } = session.req
      const calendar = routeParams?.externalCalendarId ?? searchParams.get('externalCalendarId')
      return { success: true, data: await operation(await targetOf(session), input, calendar) }
    },
    path: `/resource/:id${path}`,
  })

export const calendarEndpoints = (): Endpoint[] => [
  resourceRoute('get', '/externalCalendar', showCalendars),
  resourceRoute('post', '/externalCalendar', connect),
  resourceRoute('delete', '/externalCalendar/:externalCalendarId', (target, _, id) =>
    disconnect(target, id),
  ),
  resourceRoute('put', '/externalCalendar/:externalCalendarId/regenerateAuthUrl', (target, _, id) =>
    regenerateAuthUrl(target, id),
  ),
  resourceRoute('get', '/externalCalendars/list', (target, _, id) => listCalendars(target, id)),
  resourceRoute('post', '/externalCalendars/select', selectCalendars),
  resourceRoute('post', '/externalCalendars/:externalCalendarId/select', selectCalendars),

  rawRoute('post', '/resource/:id/externalCalendar/createUnavailabilityBulk', async (session) => {
    await syncRange(await targetOf(session), readQuery(session.req))
    return toText('OK')
  }),
  rawRoute('get', '/calendar/callback', async ({ req }) => {
    const location = await finishConsent(req, readQuery(req))
    return new Response(null, { headers: { 'Cache-Control': 'no-store', location }, status: 302 })
  }),
  rawRoute('post', '/calendar/notifications/:provider', async ({ req }) =>
    toText((await receiveNotification(req, req.routeParams?.provider, await readBody(req))) ?? ''),
  ),
]
