import type { Availability } from '../../engine/Availability.js'
import type { Booking } from '../../engine/types.js'
import type { Desk } from './loadDesk.js'
import type { Shade } from './types.js'

import { overlap } from '../../engine/intervals.js'
import { timeOf } from '../../engine/parts.js'
import { optionsOf } from '../../options/optionsOf.js'
import { findVisible } from '../../store/findVisible.js'

/** Blocks, busy time elsewhere and holds. A block that several resources share is one shade. */
export async function loadShades(
  desk: Desk,
  availability: Availability,
  holds: Booking[],
): Promise<Shade[]> {
  const { range, req, resources, service } = desk
  const shades = new Map<string, Shade>()
  for (const { resource } of resources) {
    for (const { end, id, label, start } of availability.calendarOf(resource, service).blocks) {
      if (!overlap({ end, start }, range)) continue
      const key = [id, label, start, end].join()
      if (!shades.has(key))
        shades.set(key, { end, id, kind: 'external', label, resources: [], start })
      shades.get(key)!.resources.push(resource.id)
    }
  }

  const ids = [...new Set([...shades.values()].flatMap(({ id }) => id ?? []))]
  const query = { select: { reason: true, reasonType: true } as const, where: { id: { in: ids } } }
  const docs = ids.length > 0 ? await findVisible(req, optionsOf(req).slugs.blocks, query) : []
  const blocks = new Map(docs.map((doc) => [doc.id, doc]))

  return [
    ...[...shades.values()].map(({ id, ...shade }): Shade => {
      const doc = id === undefined ? undefined : blocks.get(id)
      if (id === undefined || doc?.reasonType === 'EXT') return shade
      return { ...shade, id: doc?.id, kind: 'block', label: doc?.reason as string | undefined }
    }),
    ...holds
      .flatMap(({ parts }) => parts)
      .filter(({ resource }) => desk.catalog.resources.has(resource))
      .map((part): Shade => {
        const { end, start } = timeOf(part)
        return { end, kind: 'hold', resources: [part.resource], start }
      }),
  ]
}
