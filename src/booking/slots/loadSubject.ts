import type { Actor } from '../../access/actorOf.js'
import type { Interval } from '../../engine/intervals.js'
import type { Catalog, Id, Resource, Service } from '../../engine/types.js'
import type { ReservationRow } from '../../store/rows.js'
import type { Session } from '../Session.js'
import type { SlotsQuery } from './slotsQuery.js'

import { isPublic } from '../../access/actorOf.js'
import { mayAccess } from '../../access/mayAccess.js'
import { canFollow } from '../../engine/chains.js'
import { isAt } from '../../engine/isAt.js'
import { optionsOf } from '../../options/optionsOf.js'
import { loadCatalog } from '../../store/catalog/loadCatalog.js'
import { readId } from '../input/readValues.js'
import { requireLocation } from '../placement/requireLocation.js'
import { invalid, notFound } from '../Refusal.js'
import { authorize } from '../reservations/authorize.js'

/** What slots are asked for. */
export type Subject = {
  actor: Actor
  catalog: Catalog
  /** The services that come after it. */
  following?: Service[]
  /** The reservation that is being moved. */
  moving?: ReservationRow
  service: Service
  /** The ways to fill a slot. The resources of one team are needed together. */
  teams: [Resource, ...Resource[]][]
}

/** Another tenant's staff are as any visitor. */
export const maySeeHidden = async (
  { overrideAccess, req }: Session,
  actor: Actor,
  service: Id,
): Promise<boolean> =>
  !isPublic(actor) &&
  (overrideAccess || (await mayAccess(req, 'read', optionsOf(req).slugs.services, service)))

export async function loadSubject(
  session: Session,
  query: SlotsQuery,
  around?: Interval,
): Promise<Subject> {
  const { req } = session
  const serviceId = readId(req, 'service', query.service)
  const named = [
    ...new Set([
      ...(query.resource === undefined ? [] : [readId(req, 'resource', query.resource)]),
      ...(query.resources ?? []).map((each) => readId(req, 'resource', each, 'resources')),
    ]),
  ]
  const { actor, row: moving } =
    query.reservation === undefined
      ? { actor: session.actor, row: undefined }
      : await authorize(session, req, {
          field: 'reservation',
          id: query.reservation,
          token: query.token,
        })

  const items = moving?.items ?? []
  const next = (query.followedBy ?? []).map((each) => readId(req, 'service', each, 'followedBy'))
  const offering = named.length === 0 ? [serviceId, ...next] : next
  const catalog = await loadCatalog(req, {
    around,
    offering: offering.length > 0 ? offering : undefined,
    resources: [...named, ...[moving, ...items].flatMap((each) => each?.resource ?? [])],
    services: [serviceId, ...next, ...items.flatMap(({ service }) => service ?? [])],
  })
  const service = catalog.services.get(serviceId)
  if (!service || (service.staffOnly && !(await maySeeHidden(session, actor, serviceId))))
    throw notFound('service', 'service')

  const following: Service[] = []
  for (const id of next) {
    const its = catalog.services.get(id)
    if (!its || (its.staffOnly && !(await maySeeHidden(session, actor, id))))
      throw notFound('followedBy', 'service')
    if (
      !canFollow(its) ||
      service.classSize ||
      !['fixed', 'flexible'].includes(service.durationType)
    ) {
      throw invalid(
        'followedBy',
        'Only appointments go in a row, and those that follow need a fixed length and a free choice of start.',
      )
    }
    following.push(its)
  }

  const resourceOf = (id: Id): Resource => {
    const resource = catalog.resources.get(id)
    if (resource) return resource
    throw notFound(query.resources ? 'resources' : 'resource', 'resource')
  }
  const [first, ...others] = named.map(resourceOf)
  const all: Subject['teams'] = first
    ? [[first, ...others]]
    : [...catalog.resources.values()]
        .filter(({ services }) => services.includes(serviceId))
        .map((resource) => [resource])

  const teams = all.filter(([lead]) => isAt(lead, query.location))
  if (teams.length === 0) await requireLocation(req, query.location)
  return { actor, catalog, following, moving, service, teams }
}
