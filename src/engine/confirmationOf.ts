import type { Catalog, Confirmation, Part } from './types.js'

/** A booking is confirmed as the strictest of its services says. */
export function confirmationOf(
  parts: Pick<Part, 'service'>[],
  { services }: Pick<Catalog, 'services'>,
): Confirmation {
  const ways = parts.map(({ service }) => services.get(service)?.confirmation ?? 'manual')
  return (['approval', 'manual'] as const).find((way) => ways.includes(way)) ?? 'automatic'
}
