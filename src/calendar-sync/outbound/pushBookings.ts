import type { PayloadRequest } from 'payload'

import type { Id } from '../../engine/types.js'
import type { ReservationRow } from '../../store/rows.js'
import type { Account, Link } from '../accounts/rows.js'
import type { Connection } from '../accounts/withClient.js'
import type { Wanted } from './writeEvents.js'

import { uidOf } from '../../engine/calendarText.js'
import { timeOf } from '../../engine/parts.js'
import { findOnResource } from '../../store/bookings/findOnResource.js'
import { loadDetails, placeNameOf } from '../../store/details/loadDetails.js'
import { eachDespiteFailures } from '../accounts/eachDespiteFailures.js'
import { findCalendars, findLinks, fromNow, isPast } from '../accounts/rows.js'
import { forEvent, removeEvent, writeEvent } from './writeEvents.js'

async function eventsFor(
  req: PayloadRequest,
  account: Account,
  rows: ReservationRow[],
): Promise<Wanted[]> {
  const [calendar] = await findCalendars(req, {
    account: { equals: account.id },
    write: { equals: true },
  })
  if (!calendar || rows.length === 0) return []
  const details = await loadDetails(req, rows)
  const location = placeNameOf(details.resource(account.resource))

  return rows.flatMap((row) =>
    details
      .partsOf(row)
      .filter(({ resource }) => resource === account.resource)
      .map((part, index) => {
        const { description = '', name: summary } = details.service(part.service)
        const time = timeOf(part)
        const [start, end] = [new Date(time.start).toISOString(), new Date(time.end).toISOString()]
        return {
          calendarId: calendar.calendarId,
          event: { description, end, location, start, summary },
          part: uidOf(row, `-${index}`),
          reservation: String(row.id),
        }
      }),
  )
}

/** Whatever has not ended, by the bookings or by their events. */
async function findUpcoming(req: PayloadRequest, account: Account): Promise<string[]> {
  const upcoming = { endTime: { greater_than: fromNow() } }
  const rows = await findOnResource(req, account.resource, upcoming)
  const links = await findLinks(req, { ...upcoming, account: { equals: account.id } })
  return [
    ...new Set([...rows.map(({ id }) => String(id)), ...links.map((link) => link.reservation)]),
  ]
}

const nameOf = ({ calendarId, part }: Link | Wanted): string => `${calendarId} ${part}`

/**
 * Makes the account's events match one booking, or all upcoming ones, as they are now. So it does
 * not matter how often, or in what order, it is told of changes.
 */
export async function pushBookings(
  connection: Connection,
  { isForced = true, only }: { isForced?: boolean; only?: Id },
): Promise<void> {
  const { account, req, signal } = connection
  const ids = only === undefined ? await findUpcoming(req, account) : [String(only)]
  if (ids.length === 0) return
  const rows = await findOnResource(req, account.resource, { id: { in: ids } })
  const wanted = new Map((await eventsFor(req, account, rows)).map((each) => [nameOf(each), each]))
  const links = await findLinks(req, { account: { equals: account.id }, reservation: { in: ids } })
  const written = new Map(links.map((link) => [nameOf(link), link]))
  const isDue = (link?: Link): boolean => isForced || isPast(link?.retryAt)

  await eachDespiteFailures(
    [
      ...links
        .filter((link) => !wanted.has(nameOf(link)) && isDue(link))
        .map((link) => () => forEvent(connection, link, () => removeEvent(connection, link))),
      ...[...wanted]
        .filter(([name]) => isDue(written.get(name)))
        .map(
          ([name, each]) =>
            () =>
              writeEvent(connection, each, written.get(name)),
        ),
    ],
    signal,
  )
}
