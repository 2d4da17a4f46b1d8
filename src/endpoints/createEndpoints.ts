import type { Endpoint } from 'payload'

import type { Session } from '../booking/Session.js'
import type { Options } from '../options/types.js'

import { agenda, agendaVersion } from '../booking/desk/agenda.js'
import { effectiveTimezone } from '../booking/desk/effectiveTimezone.js'
import { overview } from '../booking/desk/overview.js'
import { explain } from '../booking/explain.js'
import { hold } from '../booking/holds/hold.js'
import { releaseHold } from '../booking/holds/releaseHold.js'
import { savePolicy } from '../booking/policies/savePolicy.js'
import { book } from '../booking/reservations/book.js'
import { cancel } from '../booking/reservations/cancel.js'
import { confirm } from '../booking/reservations/confirm.js'
import { reschedule } from '../booking/reservations/reschedule.js'
import { searchCustomers } from '../booking/searchCustomers.js'
import { findFreshSlots } from '../calendar-sync/inbound/findFreshSlots.js'
import { resourceFeed } from '../events/ical/resourceFeed.js'
import { calendarEndpoints } from './calendarEndpoints.js'
import { rawRoute, route, toText } from './route.js'
import { toHoldErrorAnswer } from './toHoldErrorAnswer.js'

async function findTimes(session: Session, query: unknown): Promise<unknown> {
  const { slots } = await findFreshSlots(session, query)
  return { slots: slots.map(({ end, start }) => ({ start, end })) }
}

const replacePolicy = (session: Session, body: unknown): Promise<unknown> =>
  savePolicy(session, body, session.req.routeParams?.id)

const holdEndpoints = (): Endpoint[] => [
  route({
    counted: true,
    method: 'post',
    operation: hold,
    path: '/hold',
    status: 201,
    toError: toHoldErrorAnswer,
  }),
  route({ method: 'post', operation: releaseHold, path: '/hold/release' }),
]

export const createEndpoints = ({ calendarSync, slotHolds }: Options): Endpoint[] => [
  route({ method: 'get', operation: findFreshSlots, path: '/slots' }),
  route({ method: 'get', operation: findTimes, path: '/availability' }),
  route({ counted: true, method: 'post', operation: book, path: '/book', status: 201 }),
  route({ counted: true, method: 'post', operation: cancel, path: '/cancel' }),
  route({ counted: true, method: 'post', operation: reschedule, path: '/reschedule' }),
  route({ method: 'post', operation: confirm, path: '/confirm' }),
  route({ method: 'get', operation: searchCustomers, path: '/customers' }),
  route({ method: 'get', operation: explain, path: '/explain' }),
  route({ method: 'get', operation: agenda, path: '/agenda' }),
  route({ method: 'get', operation: agendaVersion, path: '/agenda/version' }),
  route({ method: 'get', operation: overview, path: '/overview' }),
  route({ method: 'get', operation: effectiveTimezone, path: '/effective-timezone' }),
  route({ method: 'post', operation: savePolicy, path: '/policies', status: 201 }),
  route({ method: 'put', operation: replacePolicy, path: '/policies/:id' }),
  rawRoute('get', '/feed/:file', async ({ req }) =>
    toText(await resourceFeed(req, String(req.routeParams?.file)), 'text/calendar'),
  ),
  ...(calendarSync ? calendarEndpoints() : []),
  ...(slotHolds.enabled ? holdEndpoints() : []),
]
