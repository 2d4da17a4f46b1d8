import type { Catalog, Part } from './types.js'

/** How many guests a seat's class takes: `classSize`, or less where one of its resources counts guests. */
export function seatsOf(
  { resource, service }: Pick<Part, 'resource' | 'service'>,
  { resources, services }: Catalog,
): number {
  const { classSize = Infinity, requiredResources = [] } = services.get(service) ?? {}
  const counting = [resource, ...requiredResources]
    .flatMap((id) => resources.get(id) ?? [])
    .filter(({ perGuest }) => perGuest)
  return Math.min(classSize, ...counting.map(({ quantity }) => quantity))
}
