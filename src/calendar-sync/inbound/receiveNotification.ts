import type { PayloadRequest } from 'payload'

import { forbidden, notFound } from '../../booking/Refusal.js'
import { optionsOf } from '../../options/optionsOf.js'
import { updateRow } from '../../store/writing/writeRows.js'
import { findCalendars, fromNow } from '../accounts/rows.js'
import { syncSoon } from '../accounts/syncAccount.js'
import { providerNamed } from '../accounts/withClient.js'
import { isDirect } from '../types.js'
import { calendarProvenBy, findTwins } from './channels.js'

/** A notification is only a reason to read the calendar again. It returns the text to answer. */
export async function receiveNotification(
  req: PayloadRequest,
  provider: unknown,
  body: unknown,
): Promise<string | undefined> {
  const named = providerNamed(req, provider)
  const read = named && !isDirect(named) && named.readNotification
  if (!read) throw notFound('provider', 'provider')
  const { echo, notices } = read({ body, headers: req.headers, query: req.searchParams })
  if (echo !== undefined) return echo

  const genuine = notices.flatMap(({ kind, secret }) => {
    const id = calendarProvenBy(req, secret)
    return id ? { id, kind } : []
  })
  if (genuine.length === 0) throw forbidden('notification', 'This notification is not genuine.')

  const ids = genuine.filter(({ kind }) => kind !== 'hello').map(({ id }) => id)
  const calendars = ids.length > 0 ? await findCalendars(req, { id: { in: ids } }) : []
  const accounts = new Set<string>()
  for (const calendar of calendars) {
    for (const twin of await findTwins(req, calendar)) {
      accounts.add(twin.account)
      if (twin.retryAt)
        await updateRow(req, optionsOf(req).slugs.calendars, twin.id, { retryAt: fromNow() })
    }
    if (genuine.some(({ id, kind }) => id === calendar.id && kind === 'renew')) {
      await updateRow(req, optionsOf(req).slugs.calendars, calendar.id, { renewAt: null })
    }
  }
  for (const account of accounts) await syncSoon(req, account)
  return undefined
}
