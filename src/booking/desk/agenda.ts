import type { Booking } from '../../engine/types.js'
import type { Session } from '../Session.js'
import type { Desk } from './loadDesk.js'
import type { Agenda } from './types.js'

import { intersect, overlap } from '../../engine/intervals.js'
import { openHours } from '../../engine/overview.js'
import { footprintOf } from '../../engine/parts.js'
import { awaitsConfirmation } from '../../engine/status.js'
import { optionsOf } from '../../options/optionsOf.js'
import { giveWay, mapPaced } from '../../pacing/pace.js'
import { loadBookings } from '../../store/bookings/loadOccupancy.js'
import { toBookings } from '../../store/bookings/toBookings.js'
import { findRows } from '../../store/reading/findRows.js'
import { loadRuleContext } from '../checks/loadRuleContext.js'
import { flag, optional, parse } from '../input/schemas.js'
import { requireStaffOrOwner } from '../Session.js'
import { describeBookings } from './describeBookings.js'
import { deskSchema, loadDesk } from './loadDesk.js'
import { loadShades } from './loadShades.js'
import { offersOf, setUpOf } from './offersOf.js'
import { QUEUE_LENGTH } from './types.js'
import { versionOf } from './versionOf.js'

export const agendaSchema = deskSchema.extend({
  /** Lists the upcoming bookings that await confirmation, in place of those of the days. */
  pending: optional(flag),
})

async function loadQueue({ catalog, req, service }: Desk): Promise<Booking[]> {
  const { slugs, statusMachine } = optionsOf(req)
  if (!awaitsConfirmation(statusMachine.defaultStatus, statusMachine)) return []
  await giveWay()
  const reservations = await findRows(req, slugs.reservations, {
    limit: QUEUE_LENGTH + 1,
    sort: ['startTime'],
    where: {
      endTime: { greater_than: new Date().toISOString() },
      resource: { in: [...catalog.resources.keys()] },
      status: { equals: statusMachine.defaultStatus },
      ...(service && { service: { equals: service.id } }),
    },
  })
  return toBookings(req, catalog, { holds: [], reservations })
}

/** All that the calendar draws for some days. */
export async function agenda(session: Session, input: unknown): Promise<Agenda> {
  const desk = await loadDesk(session, input)
  const { catalog, choices, range, req, status } = desk
  await giveWay()
  // Read first, so that a change during the rest is never taken for seen.
  const version = await versionOf(req, desk.days)
  const empty = {
    bookings: [],
    choices,
    hasStays: [...catalog.services.values()].some(({ stay }) => stay),
    offers: offersOf(desk),
    pending: 0,
    resources: [],
    setUp: await setUpOf(desk),
    shades: [],
    timezone: desk.zone.name,
    version,
  }
  if (catalog.resources.size === 0) return empty

  const queue = await describeBookings(desk, await loadQueue(desk))
  const summary = {
    ...empty,
    pending: queue.length,
    resources: desk.resources.map(({ id, name }) => ({ id, name })),
  }
  if (parse(agendaSchema, input).pending)
    return { ...summary, bookings: queue.slice(0, QUEUE_LENGTH) }

  const { cancelStatus, statuses: all } = optionsOf(req).statusMachine
  const statuses = status ? [status] : all.filter((each) => each !== cancelStatus)
  await giveWay()
  const found = (await loadBookings(req, catalog, range, { statuses })).filter(({ parts }) =>
    parts.some((part) => catalog.resources.has(part.resource) && overlap(footprintOf(part), range)),
  )
  const { availability } = await loadRuleContext(req, catalog, range)
  return {
    ...summary,
    bookings: await describeBookings(
      desk,
      found.filter(({ kind }) => kind === 'reservation'),
    ),
    resources: await mapPaced(desk.resources, ({ id, name, resource }) => {
      const open = openHours(availability, resource, desk.servicesOf(resource))
      const services = desk.servicesOf(resource)
      const isRoom = services.some(
        ({ durationType }) => durationType === 'nightly' || durationType === 'full-day',
      )
      return { id, name, isRoom, open: open && intersect(open, [range]) }
    }),
    shades: await loadShades(
      desk,
      availability,
      found.filter(({ kind }) => kind === 'hold'),
    ),
  }
}

export function agendaVersion(session: Session, input: unknown): Promise<Pick<Agenda, 'version'>> {
  requireStaffOrOwner(session)
  const { endDate, startDate } = parse(deskSchema, input)
  return versionOf(session.req, { from: startDate, to: endDate }).then((version) => ({ version }))
}
