import type { Availability } from '../../engine/Availability.js'
import type { Blocks } from '../../engine/Blocks.js'
import type { Steps } from '../../engine/Steps.js'
import type { Booking, Id } from '../../engine/types.js'
import type { Desk } from './loadDesk.js'
import type { Shade } from './types.js'

import { timeOf } from '../../engine/parts.js'
import { optionsOf } from '../../options/optionsOf.js'
import { mapPaced, pace } from '../../pacing/pace.js'
import { findByIds } from './findByIds.js'

/** A block that several resources share is one shade. */
function* shadesOf(
  { range, resources, service }: Desk,
  availability: Availability,
): Steps<Shade[]> {
  const reached = new Map<Blocks, Id[]>()
  for (const { resource } of resources) {
    for (const blocks of (yield* availability.layOut(resource, service)).blocks) {
      if (!reached.get(blocks)?.push(resource.id)) reached.set(blocks, [resource.id])
    }
  }
  const shades = new Map<string, Shade>()
  for (const [blocks, ids] of reached) {
    for (const { end, id, label, start } of blocks.during(range)) {
      const key = [id, label, start, end].join()
      const others = shades.get(key)?.resources
      const all = others ? [...others, ...ids] : ids
      shades.set(key, { end, id, kind: 'external', label, resources: all, start })
      yield
    }
  }
  return [...shades.values()]
}

/** Blocks, busy time elsewhere and holds. */
export async function loadShades(
  desk: Desk,
  availability: Availability,
  holds: Booking[],
): Promise<Shade[]> {
  const { req } = desk
  const shades = await pace(shadesOf(desk, availability))
  const ids = shades.flatMap(({ id }) => id ?? [])
  const select = { reason: true, reasonType: true } as const
  const blocks = await findByIds(req, optionsOf(req).slugs.blocks, ids, select)

  return [
    ...(await mapPaced(shades, ({ id, ...shade }): Shade => {
      const doc = id === undefined ? undefined : blocks.get(id)
      if (id === undefined || doc?.reasonType === 'EXT') return shade
      return { ...shade, id: doc?.id, kind: 'block', label: doc?.reason as string | undefined }
    })),
    ...holds
      .flatMap(({ parts }) => parts)
      .filter(({ resource }) => desk.catalog.resources.has(resource))
      .map((part): Shade => {
        const { end, start } = timeOf(part)
        return { end, kind: 'hold', resources: [part.resource], start }
      }),
  ]
}
