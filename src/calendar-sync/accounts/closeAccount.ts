import type { PayloadRequest } from 'payload'

import type { Account } from './rows.js'
import type { Connection } from './withClient.js'

import { DAY } from '../../engine/time/units.js'
import { optionsOf } from '../../options/optionsOf.js'
import { deleteRows } from '../../store/writing/writeRows.js'
import { isCalendarError } from '../CalendarError.js'
import { removeEvent } from '../outbound/writeEvents.js'
import { eachDespiteFailures } from './eachDespiteFailures.js'
import { findAccounts, findCalendars, findLinks } from './rows.js'
import { withClient } from './withClient.js'

/** Revoking comes last, since nothing works after it, and it ends the account's other connections. */
async function cleanUp(connection: Connection): Promise<void> {
  const { account, client, req, signal } = connection
  const own = { account: { equals: account.id } }
  const links = await findLinks(req, own)
  const channels = (await findCalendars(req, own)).flatMap(({ channel }) => channel ?? [])
  await eachDespiteFailures(
    [
      ...links.map((link) => () => removeEvent(connection, link)),
      ...channels.map((channel) => async () => client.unwatch?.(channel)),
    ],
    signal,
  )
  const sharing = await findAccounts(req, {
    accountId: { equals: account.accountId },
    provider: { equals: account.provider },
  })
  if (sharing.length === 1) await client.revoke?.()
}

/** Finishes a disconnect. While the provider is down it throws, and the job tries again for a day. */
export async function closeAccount(
  req: PayloadRequest,
  account: Account,
  signal: AbortSignal,
): Promise<void> {
  if (account.credentials) {
    await withClient(req, account, signal, cleanUp).catch((error: unknown) => {
      const isHopeless = isCalendarError(error) && error.kind === 'reconnect'
      if (!isHopeless && Date.now() - Date.parse(account.closedAt!) < DAY) throw error
    })
  }
  const { slugs } = optionsOf(req)
  const own = { account: { equals: account.id } }
  await deleteRows(req, slugs.calendarEvents, own)
  await deleteRows(req, slugs.calendars, own)
  await deleteRows(req, slugs.calendarAccounts, { id: { equals: account.id } })
}
