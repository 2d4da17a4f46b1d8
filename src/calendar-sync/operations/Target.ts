import type { PayloadRequest } from 'payload'

import type { Session } from '../../booking/Session.js'
import type { Resource } from '../../engine/types.js'
import type { Account, Calendar, Link } from '../accounts/rows.js'

import { requireResource } from '../../booking/callers/requireResource.js'
import { notFound } from '../../booking/Refusal.js'
import { findAccounts, findCalendars, findLinks } from '../accounts/rows.js'

/** The resource that a route names, with its connections. */
export type Target = {
  accounts: Account[]
  calendars: Calendar[]
  /** The events that could not be written. */
  failing: Link[]
  req: PayloadRequest
  resource: Resource
}

export async function loadTarget(session: Session, given: unknown): Promise<Target> {
  return reload({ req: session.req, resource: await requireResource(session, given, 'id') })
}

export async function reload({ req, resource }: Pick<Target, 'req' | 'resource'>): Promise<Target> {
  const where = { resource: { equals: resource.id } }
  const accounts = await findAccounts(req, { ...where, state: { not_equals: 'closing' } })
  const failing = await findLinks(req, {
    account: { in: accounts.map(({ id }) => id) },
    retryAt: { exists: true },
  })
  return { accounts, calendars: await findCalendars(req, where), failing, req, resource }
}

export const isConsented = ({ state }: Account): boolean => state !== 'pending'

/** The account that has this calendar, or this id itself. */
export function accountNamed({ accounts, calendars }: Target, given: unknown): Account {
  const id = calendars.find((calendar) => calendar.id === given)?.account ?? given
  const account = accounts.find((each) => each.id === id)
  if (!account) throw notFound('externalCalendarId', 'calendar')
  return account
}
