import type { Id } from '../../engine/types.js'
import type { Calendar } from '../accounts/rows.js'
import type { Target } from './Target.js'

import { readConsent } from './consent.js'

/** A calendar that is read, or a connection that still awaits consent. */
export type ExternalCalendarView = {
  authUrl: null | string
  calendarEmail: null | string
  calendarId: null | string
  /** The same for all calendars of one account, and the `id` of its primary one. */
  connectionId: string
  createdAt: string
  id: string
  lastError: null | string
  lastSyncedAt: null | string
  name: null | string
  needsReconnect: boolean
  pending: boolean
  provider: string
  read: boolean
  ResourceId: Id
  updatedAt: string
  write: boolean
}

export function showCalendars({
  accounts,
  calendars,
  failing,
  req,
}: Target): ExternalCalendarView[] {
  return accounts.flatMap((account) => {
    const own = calendars.filter((calendar) => calendar.account === account.id)
    const unwritten = (calendar?: Calendar): string | undefined => {
      const link = failing.find(
        (each) => each.account === account.id && each.calendarId === calendar?.calendarId,
      )
      return link && `A booking's event could not be written: ${link.error}`
    }
    const primary = own.find(({ id }) => id === account.id)
    return [primary, ...own.filter((each) => each !== primary)].map((calendar) => ({
      id: calendar?.id ?? account.id,
      ResourceId: account.resource,
      provider: account.provider,
      calendarId: calendar?.calendarId ?? null,
      calendarEmail: account.email ?? null,
      name: calendar?.name ?? null,
      read: Boolean(calendar),
      write: Boolean(calendar?.write),
      pending: account.state === 'pending',
      authUrl: readConsent(req, account)?.authUrl ?? null,
      connectionId: account.id,
      needsReconnect: account.state === 'lapsed',
      lastSyncedAt: (calendar?.error ? calendar : account).syncedAt ?? null,
      lastError: account.error ?? calendar?.error ?? unwritten(calendar) ?? null,
      createdAt: account.createdAt,
      updatedAt: account.updatedAt,
    }))
  })
}
