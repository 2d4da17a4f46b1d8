import type { Actor } from '../../access/actorOf.js'
import type { Catalog, Id, Resource, Service } from '../../engine/types.js'
import type { ReservationRow } from '../../store/rows.js'
import type { Session } from '../Session.js'
import type { SlotsQuery } from './slotsQuery.js'

import { optionsOf } from '../../options/optionsOf.js'
import { loadCatalog } from '../../store/catalog/loadCatalog.js'
import { findRows } from '../../store/findRows.js'
import { readId } from '../input/readValues.js'
import { notFound } from '../Refusal.js'
import { authorize } from '../reservations/authorize.js'

/** What slots are asked for. */
export type Subject = {
  actor: Actor
  catalog: Catalog
  /** The reservation that is being moved. */
  moving?: ReservationRow
  service: Service
  /** The ways to fill a slot. The resources of one team are needed together. */
  teams: [Resource, ...Resource[]][]
}

export async function loadSubject(session: Session, query: SlotsQuery): Promise<Subject> {
  const { req } = session
  const serviceId = readId(req, 'service', query.service)
  const named = [
    ...new Set([
      ...(query.resource === undefined ? [] : [readId(req, 'resource', query.resource)]),
      ...(query.resources ?? []).map((each) => readId(req, 'resource', each, 'resources')),
    ]),
  ]
  const location =
    query.location === undefined ? undefined : readId(req, 'location', query.location)
  const { actor, row: moving } =
    query.reservation === undefined
      ? { actor: session.actor, row: undefined }
      : await authorize(session, req, {
          field: 'reservation',
          id: query.reservation,
          token: query.token,
        })

  const items = moving?.items ?? []
  const catalog = await loadCatalog(req, {
    offering: named.length === 0 ? serviceId : undefined,
    resources: [...named, ...items.flatMap(({ resource }) => resource ?? [])],
    services: [serviceId, ...items.flatMap(({ service }) => service ?? [])],
  })
  const service = catalog.services.get(serviceId)
  if (!service) throw notFound('service', 'service')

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

  const teams = all.filter(([lead]) => location === undefined || lead.location?.id === location)
  if (teams.length === 0 && location !== undefined) {
    const where = { id: { equals: location } }
    const found = await findRows(req, optionsOf(req).slugs.locations, { where })
    if (found.length === 0) throw notFound('location', 'location')
  }
  return { actor, catalog, moving, service, teams }
}
