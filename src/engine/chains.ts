import type { Draft } from './parts.js'
import type { Catalog, Id, Resource, Service } from './types.js'

import { partsOf } from './parts.js'
import { reaches } from './reaches.js'
import { serviceOf } from './serviceOn.js'

/** Whether it can be put straight after another service, wherever that happens to end. */
export const canFollow = ({ classSize, durationType, onlyListedStarts }: Service): boolean =>
  durationType === 'fixed' && !classSize && !onlyListedStarts

/** The ways to give each service in turn. One stays with the resource before it if that offers it, and else at its location. */
export function chainsFrom(lead: Resource, services: Service[], catalog: Catalog): Resource[][] {
  const [next, ...rest] = services
  if (!next) return [[]]
  const giving = lead.services.includes(next.id)
    ? [lead]
    : [...catalog.resources.values()].filter(
        (each) =>
          each.active &&
          each.services.includes(next.id) &&
          each.location?.id === lead.location?.id &&
          reaches(each.tenants, lead.tenants),
      )
  return giving.flatMap((each) =>
    chainsFrom(each, rest, catalog).map((others) => [each, ...others]),
  )
}

/** The draft with one more service, which begins as soon as the last has ended and any shared resource's buffers allow. */
export function withNext(draft: Draft, service: Service, resource: Id, catalog: Catalog): Draft {
  const last = partsOf(draft, catalog).at(-1)!
  const needs = (its: Id, { requiredResources }: Service): Id[] => [its, ...requiredResources]
  const isShared = needs(resource, service).some((id) =>
    needs(last.resource, catalog.services.get(last.service)!).includes(id),
  )
  const { buffers } = serviceOf({ resource, service: service.id, start: last.end }, catalog)!
  const start = last.end + (isShared ? last.buffers.after + buffers.before : 0)
  return {
    ...draft,
    items: [...draft.items, { end: start + service.length, resource, service: service.id, start }],
  }
}
