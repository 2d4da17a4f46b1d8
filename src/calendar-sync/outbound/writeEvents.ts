import { randomBytes } from 'node:crypto'
import { isDeepStrictEqual } from 'node:util'

import type { Link } from '../accounts/rows.js'
import type { Connection } from '../accounts/withClient.js'

import { optionsOf } from '../../options/optionsOf.js'
import { deleteRows, insertRow, updateRow } from '../../store/writing/writeRows.js'
import { tryPart } from '../accounts/backOff.js'
import { CalendarError } from '../CalendarError.js'
import { markerOf } from './markerOf.js'

export type Wanted = Pick<Link, 'calendarId' | 'event' | 'part' | 'reservation'>

const forget = ({ req }: Connection, { id }: Link): Promise<void> =>
  deleteRows(req, optionsOf(req).slugs.calendarEvents, { id: { equals: id } })

const remember = ({ req }: Connection, { id }: Link, data: Partial<Link>): Promise<void> =>
  updateRow(req, optionsOf(req).slugs.calendarEvents, id, data)

export const forEvent = <T>(
  connection: Connection,
  row: Link,
  work: () => Promise<T>,
): Promise<T> => tryPart(connection, { collection: 'calendarEvents', row }, work)

async function externalIdOf({ client }: Connection, link: Link): Promise<string | undefined> {
  return link.externalId ?? client.findEvent(link.calendarId, link.id, link.event)
}

/** False if the link's key can no longer be used. */
async function create(connection: Connection, link: Link): Promise<boolean> {
  const externalId = await connection.client.createEvent(link.calendarId, link.id, link.event)
  if (externalId) await remember(connection, link, { externalId })
  return Boolean(externalId)
}

/** False if there is no event to bring up to date, and a new one is needed. */
async function update(connection: Connection, link: Link, { event }: Wanted): Promise<boolean> {
  const isSame = isDeepStrictEqual(link.event, event)
  if (link.externalId && isSame) return true
  const externalId = await externalIdOf(connection, link)
  if (!externalId) return isSame && create(connection, link)
  if (!isSame && !(await connection.client.updateEvent(link.calendarId, externalId, event)))
    return false
  await remember(connection, link, { endTime: event.end, event, externalId })
  return true
}

/** The link is stored before its event, so that a lost answer never leads to a second one. */
export async function writeEvent(
  connection: Connection,
  wanted: Wanted,
  old?: Link,
): Promise<void> {
  if (old && (await forEvent(connection, old, () => update(connection, old, wanted)))) return
  if (old) await forget(connection, old)

  const { account, req } = connection
  const id = markerOf(req, account) + randomBytes(16).toString('hex')
  const link: Link = { ...wanted, account: account.id, endTime: wanted.event.end, id }
  await insertRow(req, optionsOf(req).slugs.calendarEvents, link)
  await forEvent(connection, { ...link, failures: old?.failures }, async () => {
    if (!(await create(connection, link))) throw new CalendarError('The event was not created.')
  })
}

export async function removeEvent(connection: Connection, link: Link): Promise<void> {
  const externalId = await externalIdOf(connection, link)
  if (externalId) await connection.client.deleteEvent(link.calendarId, externalId)
  await forget(connection, link)
}
