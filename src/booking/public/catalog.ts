import type { CollectionSlug, PayloadRequest, Where } from 'payload'

import { z } from 'zod'

import type { Id, Service } from '../../engine/types.js'
import type { Session } from '../Session.js'
import type { QuestionRow } from './questions.js'
import type { Catalog, CatalogService } from './types.js'

import { customerTenantsOf } from '../../access/tenants.js'
import { allowsLength } from '../../engine/allowsLength.js'
import { canFollow } from '../../engine/chains.js'
import { isAt } from '../../engine/isAt.js'
import { awaitsConfirmation } from '../../engine/status.js'
import { formatClock } from '../../engine/time/clock.js'
import { WEEKDAYS } from '../../engine/time/day.js'
import { MINUTE } from '../../engine/time/units.js'
import { usualLength } from '../../engine/usualLength.js'
import { optionsOf } from '../../options/optionsOf.js'
import { giveWay, mapPaced } from '../../pacing/pace.js'
import { loadCatalog } from '../../store/catalog/loadCatalog.js'
import { textOf } from '../../store/details/nameOf.js'
import { findInPages } from '../../store/reading/findInPages.js'
import { fieldsNamed } from '../../store/reading/findSettings.js'
import { toId } from '../../store/schema/ids.js'
import { tenantFieldOf, tenantsSlugOf } from '../../store/schema/tenants.js'
import { id, optional, parse } from '../input/schemas.js'
import { invalid } from '../Refusal.js'
import { signedInCustomer } from './account.js'
import { toQuestions } from './questions.js'

export const catalogSchema = z.object({
  location: optional(id),
  /** Required on a multi-tenant site, unless the customer has one. */
  tenant: optional(id),
})

export type CatalogInput = z.input<typeof catalogSchema>

type Doc = {
  id: Id
  image?: { url?: string }
  price?: null | number
  questions?: QuestionRow[]
} & Record<string, unknown>

const MAX_DURATIONS = 48

/** Only the named fields are read, so none of the others can get out. */
const findPublic = (
  req: PayloadRequest,
  collection: CollectionSlug,
  where: Where,
  ...fields: string[]
): Promise<Doc[]> =>
  findInPages(req, {
    collection,
    depth: 1,
    joins: false,
    select: fieldsNamed('name', ...fields),
    where,
  })

const toListed = (doc: Doc): Pick<CatalogService, 'description' | 'id' | 'image' | 'name'> => ({
  id: doc.id,
  name: textOf(doc.name) ?? '',
  description: textOf(doc.description),
  image: textOf(doc.image?.url),
})

function durationsOf(service: Service): number[] {
  const { durationType, length, maxLength, policy, slotInterval } = service
  if (durationType !== 'flexible') return []
  const step = policy?.grid ?? slotInterval ?? length
  const steps = Array.from(
    { length: MAX_DURATIONS },
    (_, index) => usualLength(service) + index * step,
  )
  return (policy?.allowedLengths.length ? policy.allowedLengths.toSorted((a, b) => a - b) : steps)
    .filter(
      (each) => each >= length && each <= maxLength && (!policy || allowsLength(policy, each)),
    )
    .map((each) => each / MINUTE)
}

export function ofTenant(req: PayloadRequest, given?: Id): Where {
  const slug = tenantsSlugOf(req)
  if (!slug) return {}
  const tenant = given === undefined ? customerTenantsOf(req)?.[0] : toId(req.payload, slug, given)
  if (tenant === undefined) throw invalid('tenant', '"tenant" must be the id of a tenant.')
  return { [optionsOf(req).multiTenant.tenantField]: { in: [tenant] } }
}

/** What anyone may know of the services that can be booked. */
export async function catalog({ actor, req }: Session, input: unknown): Promise<Catalog> {
  const { rateLimit, slotHolds, slugs, statusMachine } = optionsOf(req)
  const { location, tenant } = parse(catalogSchema, input)
  const own = ofTenant(req, tenant)
  const active = { active: { not_equals: false } }
  const [serviceDocs, resourceDocs, places] = await Promise.all([
    findPublic(
      req,
      slugs.services,
      { ...active, ...(tenantFieldOf(req, slugs.services) && own) },
      'description',
      'image',
      'price',
      'questions',
    ),
    findPublic(req, slugs.resources, { ...active, ...own }, 'description', 'image'),
    findPublic(req, slugs.locations, {}),
  ])
  await giveWay()
  const known = await loadCatalog(req, {
    resources: resourceDocs.map((doc) => doc.id),
    services: serviceDocs.map((doc) => doc.id),
  })

  const services = await mapPaced(serviceDocs, (doc): CatalogService[] => {
    const service = known.services.get(doc.id)
    const required = service?.requiredResources.map((each) => known.resources.get(each)!) ?? []
    if (!service || service.staffOnly || required.some((each) => !each.active)) return []

    const resources = resourceDocs.flatMap((its) => {
      const resource = known.resources.get(its.id)
      if (!resource?.services.includes(service.id) || !isAt(resource, location)) return []
      const seats = [resource, ...required]
        .filter(({ perGuest }) => perGuest)
        .map(({ quantity }) => quantity)
        .concat(service.classSize ?? [])
      return {
        ...toListed(its),
        location: textOf(places.find((place) => place.id === resource.location?.id)?.name),
        maxGuests: seats.length > 0 ? Math.min(...seats) : undefined,
        timezone: resource.zone.name,
      }
    })
    const { allowsGuests, classSize, durationType, extras, length, maxDays, stay } = service
    const lengths = {
      duration: length / MINUTE,
      durations: durationsOf(service),
      durationType,
      maxDays,
      ...(stay && {
        ...stay,
        arrivalDays: stay.arrivalDays ?? [...WEEKDAYS],
        checkIn: formatClock(stay.checkIn),
        checkOut: formatClock(stay.checkOut),
      }),
    }
    const { pricing } = service
    const currencies = new Set(resources.map(({ id }) => known.resources.get(id)!.currency))
    const rest = {
      ...(pricing && {
        currency: [...currencies][0],
        pricePerGuest: pricing.perGuest,
        priceUnit: pricing.unit,
        priceVaries: currencies.size > 1 || pricing.rules.some(({ resource }) => resource),
      }),
      ...extras,
      allowsGuests,
      // Only the first service's questions are asked.
      canFollow: canFollow(service) && !doc.questions?.some((question) => question.required),
      classSize,
      maxOccurrences: service.maxOccurrences,
      needsConfirmation:
        service.confirmation !== 'automatic' && awaitsConfirmation(undefined, statusMachine),
      price: doc.price ?? undefined,
      questions: toQuestions(doc.questions),
      resources,
    }
    return resources.length > 0 ? [{ ...toListed(doc), ...lengths, ...rest }] : []
  })

  const mayHold = slotHolds.enabled && !(slotHolds.requireAuth && actor.kind === 'guest')
  return {
    customer: signedInCustomer({ actor, req }),
    holdMinutes: mayHold ? slotHolds.ttlMinutes : undefined,
    maxItems: rateLimit?.maxItems,
    needsConfirmation: awaitsConfirmation(undefined, statusMachine),
    services: services.flat(),
    signInCollection: slugs.customers,
  }
}
