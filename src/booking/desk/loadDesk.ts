import type { PayloadRequest } from 'payload'

import { z } from 'zod'

import type { Interval } from '../../engine/intervals.js'
import type { DayRange } from '../../engine/time/day.js'
import type { Zone } from '../../engine/time/Zone.js'
import type { Catalog, Id, Resource, Service } from '../../engine/types.js'
import type { Session } from '../Session.js'
import type { Choices, Named } from './types.js'

import { isPublic } from '../../access/actorOf.js'
import { isAt } from '../../engine/isAt.js'
import { optionsOf } from '../../options/optionsOf.js'
import { giveWay } from '../../pacing/pace.js'
import { loadCatalog } from '../../store/catalog/loadCatalog.js'
import { findVisible } from '../../store/reading/findVisible.js'
import { day, id, optional, parse, text } from '../input/schemas.js'
import { invalid, tooLarge } from '../Refusal.js'
import { requireStaffOrOwner } from '../Session.js'
import { businessZone } from './effectiveTimezone.js'

const MAX_DAYS = 62

export const deskSchema = z.object({
  endDate: day,
  location: optional(id),
  resource: optional(id),
  service: optional(id),
  startDate: day,
  status: optional(text),
})

/** The days and resources that a view asks about, as far as its user may see them. */
export type Desk = {
  catalog: Catalog
  choices: Choices
  days: DayRange
  range: Interval
  req: PayloadRequest
  /** By name. */
  resources: (Named & { resource: Resource })[]
  /** The one that is filtered for. */
  service?: Service
  /** What a resource can be booked for, under the filter. */
  servicesOf: (resource: Resource) => Service[]
  status?: string
  /** The catalogue before the filters. */
  whole: Catalog
  zone: Zone
}

export async function loadChoices({ actor, overrideAccess, req }: Session): Promise<Choices> {
  const named = async (name: keyof Choices): Promise<Named[]> => {
    await giveWay()
    const { resourceOwnerMode, slugs } = optionsOf(req)
    // The host may let anyone read resources. An owner still works only with their own.
    const isOwner = name === 'resources' && resourceOwnerMode && isPublic(actor)
    const docs = await findVisible<Named>(req, slugs[name], {
      where: isOwner ? { [resourceOwnerMode.ownerField]: { equals: req.user?.id } } : {},
      overrideAccess,
      select: { name: true },
    })
    // `localeCompare` would build a collator for every comparison.
    const collator = new Intl.Collator(req.i18n.language, { numeric: true })
    return docs
      .map((doc) => ({ id: doc.id, name: doc.name ?? '' }))
      .sort((a, b) => collator.compare(a.name, b.name))
  }
  return {
    locations: await named('locations'),
    resources: await named('resources'),
    services: await named('services'),
  }
}

export async function loadDesk(
  session: Session,
  input: unknown,
  maxDays = MAX_DAYS,
): Promise<Desk> {
  requireStaffOrOwner(session)
  const { req } = session
  const options = optionsOf(req)
  const { endDate, startDate, status, ...filter } = parse(deskSchema, input)
  if (endDate < startDate) throw invalid('endDate', '"endDate" must not be before "startDate".')
  if (endDate - startDate >= maxDays)
    throw tooLarge('endDate', `At most ${maxDays} days can be asked for at once.`)
  if (status && !options.statusMachine.statuses.includes(status)) {
    throw invalid(
      'status',
      `"status" must be one of: ${options.statusMachine.statuses.join(', ')}.`,
    )
  }

  const choices = await loadChoices(session)
  await giveWay()
  const idsOf = (list: Named[]): Id[] => list.map((each) => each.id)
  const whole = await loadCatalog(req, {
    resources: idsOf(choices.resources),
    services: idsOf(choices.services),
  })
  const passes = (name: keyof typeof filter, value?: Id): boolean =>
    filter[name] === undefined || String(filter[name]) === String(value)
  const services = [...whole.services.values()].filter((each) => passes('service', each.id))
  const servicesOf = (resource: Resource): Service[] =>
    services.filter(
      (each) => resource.services.includes(each.id) || each.requiredResources.includes(resource.id),
    )

  const resources = choices.resources.flatMap((named) => {
    const resource = whole.resources.get(named.id)
    const isShown =
      resource &&
      passes('resource', resource.id) &&
      isAt(resource, filter.location) &&
      (filter.service === undefined || servicesOf(resource).length > 0)
    return isShown ? { ...named, resource } : []
  })
  const [only, other] = new Set(resources.map(({ resource }) => resource.zone))
  const [days, shownIn] = [
    { from: startDate, to: endDate },
    only && !other ? only : await businessZone(req),
  ]
  return {
    catalog: {
      resources: new Map(resources.map((each) => [each.id, each.resource])),
      services: whole.services,
    },
    choices,
    days,
    range: shownIn.intervalOf(days),
    req,
    resources,
    service: filter.service === undefined ? undefined : services[0],
    servicesOf,
    status,
    whole,
    zone: shownIn,
  }
}
