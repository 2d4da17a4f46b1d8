import type { PayloadRequest } from 'payload'

import { z } from 'zod'

import type { Interval } from '../../engine/intervals.js'
import type { Snapshot } from '../../engine/judge.js'
import type { Option } from '../../engine/openStarts.js'
import type { Steps } from '../../engine/Steps.js'
import type { Id, Service } from '../../engine/types.js'
import type { Session } from '../Session.js'

import { Availability } from '../../engine/Availability.js'
import { span } from '../../engine/intervals.js'
import { isAt } from '../../engine/isAt.js'
import { countOpenStarts } from '../../engine/openStarts.js'
import { seatsOf } from '../../engine/seatsOf.js'
import { verdictsOf } from '../../engine/verdicts.js'
import { optionsOf } from '../../options/optionsOf.js'
import { pace } from '../../pacing/pace.js'
import { loadCatalog } from '../../store/catalog/loadCatalog.js'
import { findRows } from '../../store/reading/findRows.js'
import { addedFields } from '../../store/schema/addedFields.js'
import { tenantFieldOf } from '../../store/schema/tenants.js'
import { loadTimetable } from '../../store/timetable/loadTimetable.js'
import { bindingFor } from '../callers/bindingFor.js'
import { loadSnapshot } from '../checks/loadSnapshot.js'
import { readId } from '../input/readValues.js'
import { day, id, optional, parse } from '../input/schemas.js'
import { requireLocation } from '../placement/requireLocation.js'
import { ofTenant } from '../public/catalog.js'
import { notFound, tooLarge } from '../Refusal.js'
import { reachOf } from '../slots/findSlots.js'
import { maySeeHidden } from '../slots/loadSubject.js'
import { readDays } from '../slots/slotsQuery.js'
import { toOptions } from '../slots/toOptions.js'

export const classesSchema = z.object({
  endDate: day,
  /** An id, or `primary`. */
  location: optional(id),
  resource: optional(id),
  service: optional(id),
  startDate: day,
  /** On a multi-tenant site, as for `/catalog`, unless a service or a resource is named. */
  tenant: optional(id),
})

export type ClassesInput = z.input<typeof classesSchema>

export type Classes = {
  classes: {
    capacity: number
    end: string
    remaining: number
    resource: Id
    service: Id
    start: string
  }[]
}

/** A timetable is for people to read, and each start in it is judged by itself. */
const MAX_CLASSES = 20_000

async function findClassServices(
  req: PayloadRequest,
  query: z.output<typeof classesSchema>,
): Promise<Id[]> {
  const { services } = optionsOf(req).slugs
  if (query.service !== undefined) return [readId(req, 'service', query.service)]
  if (addedFields(req, 'services', 'classSize').length === 0) return []
  const own =
    query.resource === undefined && tenantFieldOf(req, services) && ofTenant(req, query.tenant)
  const rows = await findRows(req, services, {
    select: {},
    where: { classSize: { greater_than: 0 }, ...own },
  })
  return rows.map((row) => row.id)
}

/** Those that someone has a seat in, and those that could be opened. */
function* classesOf(
  option: Option,
  range: Interval,
  snapshot: Snapshot,
): Steps<Classes['classes']> {
  const found = new Map<number, Classes['classes'][number]>()
  for (const { refusal, starts } of (yield* verdictsOf(option, range, snapshot)).verdicts) {
    const seat = option.partsAt(starts.start)[0]!
    const joined = snapshot.occupancy.classOf(seat)
    yield
    if (joined ? snapshot.availability.cancellationOf(seat) !== undefined : refusal) continue
    const capacity = seatsOf(seat, snapshot.catalog)
    found.set(seat.start, {
      service: seat.service,
      resource: seat.resource,
      start: new Date(seat.start).toISOString(),
      end: new Date((joined?.part ?? seat).end).toISOString(),
      capacity,
      // Its seats may be out of reach, as when the service has grown longer than its room is free.
      remaining: refusal === 'slot_taken' ? 0 : Math.max(capacity - (joined?.guests ?? 0), 0),
    })
  }
  return [...found.values()]
}

/** The timetable of some days, each in its resource's zone. */
export async function listClasses(session: Session, input: unknown): Promise<Classes> {
  const { actor, req } = session
  const query = parse(classesSchema, input)
  const days = readDays(query.startDate, query.endDate)
  const ids = await findClassServices(req, query)
  const named = query.resource === undefined ? undefined : readId(req, 'resource', query.resource)
  const catalog = await loadCatalog(req, {
    offering: named === undefined && ids.length > 0 ? ids : undefined,
    resources: named === undefined ? [] : [named],
    services: ids,
  })
  if (named !== undefined && !catalog.resources.has(named)) throw notFound('resource', 'resource')

  const services: Service[] = []
  for (const service of catalog.services.values()) {
    if (!service.staffOnly || (await maySeeHidden(session, actor, service.id)))
      services.push(service)
  }
  if (query.service !== undefined && services.length === 0) throw notFound('service', 'service')
  const ways = services
    .filter(({ classSize }) => classSize)
    .flatMap((service) =>
      [...catalog.resources.values()]
        .filter(
          (each) =>
            (named ?? each.id) === each.id &&
            each.services.includes(service.id) &&
            isAt(each, query.location),
        )
        .map((resource) => {
          const [option] = toOptions({ catalog, service, teams: [[resource]] }, {}) as [Option]
          const range = resource.zone.intervalOf(days)
          return { option, range, reach: reachOf([option], range, service) }
        }),
    )
  if (ways.length === 0) return requireLocation(req, query.location).then(() => ({ classes: [] }))

  const range = span(ways.map(({ reach }) => reach))
  const timetable = await loadTimetable(req, catalog, range)
  const context = { availability: new Availability(timetable, range), catalog }
  let count = 0
  for (const way of ways) {
    count += await pace(
      countOpenStarts(way.option, way.range, {
        ...context,
        now: Math.min(way.range.start, Date.now()),
      }),
    )
    if (count > MAX_CLASSES)
      throw tooLarge(
        'endDate',
        `A timetable may hold at most ${MAX_CLASSES.toLocaleString('en')} classes. Ask for fewer days.`,
      )
  }
  const binding = { ...bindingFor(actor, optionsOf(req)), schedule: true }
  const snapshot = await loadSnapshot(req, { binding, catalog, range, timetable })
  const lists: Classes['classes'][] = []
  for (const way of ways) lists.push(await pace(classesOf(way.option, way.range, snapshot)))
  return {
    classes: lists.flat().sort((a, b) => Number(a.start > b.start) - Number(a.start < b.start)),
  }
}
