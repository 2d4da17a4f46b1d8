import type { Interval } from '../../engine/intervals.js'
import type { Id } from '../../engine/types.js'
import type { Calendar } from '../accounts/rows.js'
import type { Connection } from '../accounts/withClient.js'
import type { BusyEvent } from '../types.js'

import { overlap, span } from '../../engine/intervals.js'
import { parseDay } from '../../engine/time/day.js'
import { DAY } from '../../engine/time/units.js'
import { Zone } from '../../engine/time/Zone.js'
import { optionsOf } from '../../options/optionsOf.js'
import { giveWay, mapPaced } from '../../pacing/pace.js'
import { loadResource } from '../../store/catalog/loadResource.js'
import { batchesOf } from '../../store/reading/batchesOf.js'
import { findRows } from '../../store/reading/findRows.js'
import { fieldsNamed } from '../../store/reading/findSettings.js'
import { asTenant } from '../../store/schema/tenants.js'
import { deleteRows, insertRow, updateRow } from '../../store/writing/writeRows.js'
import { findLinks } from '../accounts/rows.js'
import { providerNamed } from '../accounts/withClient.js'
import { markerOf } from '../outbound/markerOf.js'
import { writes } from '../types.js'

type Block = { endTime: string; externalId: string; id: Id; startTime: string }

/** Providers can miss all-day events at the edges of a range. */
const MARGIN = 2 * DAY
const KEPT_FOR = 30 * DAY
const BATCH = 500

function timeOf(event: BusyEvent, zone: Zone): Interval {
  if ('start' in event) return event
  const days = { from: parseDay(event.startDate)!, to: parseDay(event.endDate)! - 1 }
  return (Zone.find(event.timeZone ?? '') ?? zone).intervalOf(days)
}

/** By event id, without the plugin's own copies of this resource's bookings. */
async function readBusy(
  { account, client, req }: Connection,
  { calendarId }: Calendar,
  range: Interval,
  zone: Zone,
): Promise<Map<string, Interval>> {
  const wide = { end: range.end + MARGIN, start: range.start - MARGIN, timeZone: zone.name }
  const events = await client.listBusy(calendarId, wide)
  const links = await findLinks(req, {
    account: { equals: account.id },
    endTime: { greater_than: new Date(wide.start).toISOString() },
  })
  const [own, marker] = [new Set(links.map((link) => link.externalId)), markerOf(req, account)]
  return new Map(
    events
      .filter(({ id, key }) => !own.has(id) && !(key && (own.has(key) || key.startsWith(marker))))
      .map((event) => [event.id, timeOf(event, zone)] as const)
      .filter(([, { end, start }]) => start < end),
  )
}

/** Makes the calendar's blocks in the range match its events. It writes only what differs. */
export async function pullBusy(
  connection: Connection,
  calendar: Calendar,
  range: Interval,
): Promise<void> {
  const { account, req, signal } = connection
  const collection = optionsOf(req).slugs.blocks
  const { tenants, zone } = (await loadResource(req, account.resource))!
  const blocks = await findRows<Block>(req, collection, {
    select: fieldsNamed('endTime', 'externalId', 'startTime'),
    where: { calendar: { equals: calendar.id } },
  })
  // An event that has left the range may still take the part of its block that lies outside it.
  const times = await mapPaced(blocks, (block) => ({
    end: Date.parse(block.endTime),
    start: Date.parse(block.startTime),
  }))
  const listed = span([range, ...times.filter((time) => overlap(time, range))])
  const busy = await readBusy(connection, calendar, listed, zone)
  const toFields = ({ end, start }: Interval): object => ({
    endTime: new Date(end).toISOString(),
    startTime: new Date(start).toISOString(),
  })

  const stale: Id[] = []
  for (const { endTime, externalId, id, startTime } of blocks) {
    const [was, is] = [
      { end: Date.parse(endTime), start: Date.parse(startTime) },
      busy.get(externalId),
    ]
    busy.delete(externalId)
    if (!is && (overlap(was, range) || was.end < Date.now() - KEPT_FOR)) stale.push(id)
    if (!is || (is.start === was.start && is.end === was.end)) continue
    await giveWay()
    signal.throwIfAborted()
    await updateRow(req, collection, id, toFields(is))
  }

  const provider = providerNamed(req, account.provider)!
  // A room may have several feeds, which their sites tell apart.
  const reason = `Busy in ${writes(provider) ? provider.label : calendar.name}`
  const shared = {
    ...asTenant(req, collection, tenants),
    calendar: calendar.id,
    reason,
    reasonType: 'EXT',
    resource: account.resource,
  }
  for (const [externalId, time] of busy) {
    await giveWay()
    signal.throwIfAborted()
    if (overlap(time, listed))
      await insertRow(req, collection, { ...shared, ...toFields(time), externalId })
  }
  // Last, so that time which stays busy under a new id is never free in between.
  for (const batch of batchesOf(stale, BATCH)) {
    await giveWay()
    signal.throwIfAborted()
    await deleteRows(req, collection, { id: { in: batch } })
  }
}
