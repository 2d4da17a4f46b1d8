import type { PayloadRequest } from 'payload'

import type { Actor } from '../../access/actorOf.js'
import type { Interval } from '../../engine/intervals.js'
import type { Catalog, Id } from '../../engine/types.js'
import type { BookingFields } from '../../store/rows.js'

import { isPublic } from '../../access/actorOf.js'
import { parseDateTime } from '../../engine/time/parseDateTime.js'
import { DAY } from '../../engine/time/units.js'
import { optionsOf } from '../../options/optionsOf.js'
import { loadCatalog } from '../../store/catalog/loadCatalog.js'
import { isBlank, LATEST, readId } from '../input/readValues.js'
import { MAX_ITEMS } from '../input/statedLimits.js'
import { invalid, notFound, tooLarge } from '../Refusal.js'

type Reference = { field: string; id: Id; what: 'resource' | 'service' }

function referencesOf(req: PayloadRequest, fields: BookingFields): Reference[] {
  const items = fields.items ?? []
  if (!Array.isArray(items)) throw invalid('items', '"items" must be a list.')
  if (items.filter(({ requiredByService }) => !requiredByService).length > MAX_ITEMS) {
    throw tooLarge('items', `A booking may have at most ${MAX_ITEMS} items.`)
  }
  return [fields, ...items].flatMap((entry, index) =>
    (['service', 'resource'] as const).flatMap((what) => {
      const field = index === 0 ? what : `items.${index - 1}.${what}`
      const isOptional = what === 'service' ? index > 0 : index === 0
      if (isOptional && isBlank(entry[what])) return []
      return { field, id: readId(req, what, entry[what], field), what }
    }),
  )
}

/** To the public, a service that is for staff alone does not exist. */
export function hideStaffOnly(
  req: PayloadRequest,
  actor: Actor,
  fields: BookingFields,
  { services }: Catalog,
): void {
  const hidden =
    isPublic(actor) &&
    referencesOf(req, fields).find(
      ({ id, what }) => what === 'service' && services.get(id)?.staffOnly,
    )
  if (hidden) throw notFound(hidden.field, 'service')
}

/** All that a booking names. If it names no resource, every one that offers its service. */
export async function loadCatalogFor(
  req: PayloadRequest,
  fields: BookingFields,
  loaded?: Catalog,
  around?: Interval,
): Promise<Catalog> {
  const references = referencesOf(req, fields)
  const missingFrom = ({ resources, services }: Catalog): Reference | undefined =>
    references.find(({ id, what }) => !(what === 'service' ? services : resources).has(id))
  if (loaded && !missingFrom(loaded)) return loaded

  const idsOf = (kind: Reference['what']): Id[] => [
    ...new Set(references.filter(({ what }) => what === kind).map(({ id }) => id)),
  ]
  const catalog = await loadCatalog(req, {
    around,
    offering: isBlank(fields.resource) ? references[0]?.id : undefined,
    resources: idsOf('resource'),
    services: idsOf('service'),
  })
  const missing = missingFrom(catalog)
  if (missing) throw notFound(missing.field, missing.what)
  return catalog
}

/** `loadCatalogFor`, with the hours and blocks of about the booking's time. No zone is known yet, so that is a guess. */
export function loadCatalogToJudge(
  req: PayloadRequest,
  fields: BookingFields,
  loaded?: Catalog,
): Promise<Catalog> {
  const instants = [fields.startTime, fields.endTime].flatMap((value) => {
    const read =
      typeof value === 'string'
        ? parseDateTime(value, optionsOf(req).zone)
        : { instant: Number(value ?? NaN) }
    return 'instant' in read && read.instant > 0 && read.instant < LATEST ? read.instant : []
  })
  const around = { end: Math.max(...instants) + 2 * DAY, start: Math.min(...instants) - 2 * DAY }
  return loadCatalogFor(
    req,
    fields,
    loaded,
    instants.length > 0 && around.end - around.start < 60 * DAY ? around : undefined,
  )
}

/** A stay's nights are counted by its room's clock, so one that changes rooms needs the old one too. */
export async function withFormerRoom(
  req: PayloadRequest,
  catalog: Catalog,
  { resource, service }: BookingFields = {},
): Promise<Catalog> {
  if (!resource || catalog.resources.has(resource) || !catalog.services.get(service!)?.stay)
    return catalog
  const { resources } = await loadCatalog(req, { resources: [resource], services: [] })
  return { ...catalog, resources: new Map([...catalog.resources, ...resources]) }
}
