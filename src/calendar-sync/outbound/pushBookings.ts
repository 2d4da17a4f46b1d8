import type { PayloadRequest } from 'payload'

import type { OutboxEvent } from '../../events/types.js'
import type { ReservationRow } from '../../store/rows.js'
import type { Account, Link } from '../accounts/rows.js'
import type { Connection } from '../accounts/withClient.js'
import type { Wanted } from './writeEvents.js'

import { uidOf } from '../../engine/calendarText.js'
import { classKeyOf, partsOf, timeOf } from '../../engine/parts.js'
import { optionsOf } from '../../options/optionsOf.js'
import { findOnResource } from '../../store/bookings/findOnResource.js'
import { loadBookings } from '../../store/bookings/loadOccupancy.js'
import { toDraft } from '../../store/bookings/toDraft.js'
import { loadCatalog } from '../../store/catalog/loadCatalog.js'
import { loadDetails, placeNameOf } from '../../store/details/loadDetails.js'
import { eachDespiteFailures } from '../accounts/eachDespiteFailures.js'
import { findCalendars, findLinks, fromNow, isPast } from '../accounts/rows.js'
import { forEvent, removeEvent, writeEvent } from './writeEvents.js'

const CLASSES = 'classes at '

/** A class's event belongs to none of its seats. Its link has this in place of a booking. */
export const classesAt = (start: number): string => CLASSES + start

/** The booking and, at each of its times now or before, the classes with all their seats. */
async function findAround(
  req: PayloadRequest,
  account: Account,
  { booking, previous }: OutboxEvent,
): Promise<string[]> {
  const places = [booking, previous ?? booking]
  const services = places
    .flatMap((each) => [each, ...(each.items ?? [])])
    .flatMap(({ service }) => service ?? [])
  const catalog = await loadCatalog(req, { resources: [account.resource], services })
  const seats = places
    .flatMap((each) => partsOf(toDraft(each), catalog))
    .filter((part) => part.classLead && part.resource === account.resource)
  const names = new Set([String(booking.id)])
  for (const { end, start } of seats.map(timeOf)) {
    names.add(classesAt(start))
    const near = await loadBookings(
      req,
      catalog,
      { end, start },
      { statuses: optionsOf(req).statusMachine.statuses },
    )
    for (const { id, kind, parts } of near) {
      if (kind === 'reservation' && parts.some((part) => timeOf(part).start === start))
        names.add(String(id))
    }
  }
  return [...names]
}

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
          part: part.classLead ? `class ${classKeyOf(part)}` : uidOf(row, `-${index}`),
          reservation: part.classLead ? classesAt(time.start) : String(row.id),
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
  { isForced = true, only }: { isForced?: boolean; only?: OutboxEvent },
): Promise<void> {
  const { account, req, signal } = connection
  const names = await (only ? findAround(req, account, only) : findUpcoming(req, account))
  if (names.length === 0) return
  const ids = names.filter((name) => !name.startsWith(CLASSES))
  const rows =
    ids.length > 0 ? await findOnResource(req, account.resource, { id: { in: ids } }) : []
  const events = await eventsFor(req, account, rows)
  const wanted = new Map(events.map((each) => [nameOf(each), each]))
  const found = await findLinks(req, {
    account: { equals: account.id },
    reservation: { in: [...new Set([...names, ...events.map(({ reservation }) => reservation)])] },
  })
  const asked = new Set(names)
  // Of a class at another time, only some seats are at hand.
  const links = found.filter((link) => asked.has(link.reservation) || wanted.has(nameOf(link)))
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
