import type { PayloadRequest } from 'payload'

import { isIP } from 'node:net'

import type { Calendar } from '../accounts/rows.js'
import type { Connection } from '../accounts/withClient.js'

import { derive } from '../../booking/requests/sealing.js'
import { secretsMatch } from '../../booking/requests/secrets.js'
import { HOUR } from '../../engine/time/units.js'
import { describeFailure } from '../../events/describeFailure.js'
import { optionsOf } from '../../options/optionsOf.js'
import { routeAddress } from '../../options/routeAddress.js'
import { updateRow } from '../../store/writing/writeRows.js'
import { findAccounts, findCalendars, fromNow, isPast } from '../accounts/rows.js'

/** It proves itself, so a notification that comes before its channel is stored is known too. */
const secretFor = (req: PayloadRequest, calendar: string): string =>
  `${calendar}.${derive(req, `channel ${calendar}`).toString('hex')}`

/** The id of the calendar that a notification's secret was made for, unless it is forged. */
export function calendarProvenBy(req: PayloadRequest, secret: unknown): string | undefined {
  if (typeof secret !== 'string') return undefined
  const [id = ''] = secret.split('.')
  return secretsMatch(secret, secretFor(req, id)) ? id : undefined
}

function canBePushedTo(req: PayloadRequest): boolean {
  const { hostname = '', protocol } = URL.parse(req.payload.config.serverURL) ?? {}
  const isPublic = hostname.includes('.') && !isIP(hostname) && !/\.local(host)?$/.test(hostname)
  return optionsOf(req).calendarSync?.push !== false && protocol === 'https:' && isPublic
}

/** The rows of all resources that read this calendar through this account, its own among them. */
export async function findTwins(req: PayloadRequest, calendar: Calendar): Promise<Calendar[]> {
  const [{ accountId, provider } = {}] = await findAccounts(req, {
    id: { equals: calendar.account },
  })
  if (!accountId) return [calendar]
  const accounts = await findAccounts(req, {
    accountId: { equals: accountId },
    provider: { equals: provider },
  })
  return findCalendars(req, {
    account: { in: accounts.map(({ id }) => id) },
    calendarId: { equals: calendar.calendarId },
  })
}

/** Microsoft refuses a second subscription to a calendar, so its readers share the first. */
const isWatchedByTwin = async (req: PayloadRequest, calendar: Calendar): Promise<boolean> =>
  (await findTwins(req, calendar)).some(
    ({ channel, id }) => id !== calendar.id && (channel?.expiresAt ?? 0) > Date.now(),
  )

/** Opens or renews the calendar's channel. Without one the schedule still syncs it. */
export async function keepChannel(
  { account, client, req }: Connection,
  calendar: Calendar,
): Promise<void> {
  if (!client.watch || !canBePushedTo(req) || !isPast(calendar.renewAt)) return
  const isOpen = (calendar.channel?.expiresAt ?? 0) > Date.now()
  if (!isOpen && (await isWatchedByTwin(req, calendar))) return
  const data = await client
    .watch(calendar.calendarId, {
      address: routeAddress(req, `/calendar/notifications/${account.provider}`),
      previous: calendar.channel ?? undefined,
      secret: secretFor(req, calendar.id),
    })
    .then(
      (channel) => ({ channel, renewAt: fromNow((channel.expiresAt - Date.now()) * 0.75) }),
      async (error: unknown) => {
        if (await isWatchedByTwin(req, calendar)) return { channel: null, renewAt: null }
        const cause = describeFailure(error)
        req.payload.logger.warn(`No push notifications for resource ${account.resource}: ${cause}`)
        return { renewAt: fromNow(6 * HOUR) }
      },
    )
  await updateRow(req, optionsOf(req).slugs.calendars, calendar.id, data)
}
