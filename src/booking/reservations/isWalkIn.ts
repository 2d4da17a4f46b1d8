import type { PayloadRequest } from 'payload'

import type { Catalog } from '../../engine/types.js'
import type { HoldRow, ReservationFields } from '../../store/rows.js'
import type { Refusal } from '../Refusal.js'
import type { Session } from '../Session.js'

import { customerIdOf, isPublic } from '../../access/actorOf.js'
import { ownsAll } from '../../access/owners.js'
import { optionsOf } from '../../options/optionsOf.js'
import { resourcesOf } from '../../store/bookings/findOnResource.js'
import { isBlank, readId } from '../input/readValues.js'
import { sameValue } from '../placement/fingerprint.js'
import { loadCatalogFor } from '../placement/loadCatalogFor.js'
import { forbidden } from '../Refusal.js'

/** A service of someone else's is theirs to book only where staff have put it on their resource. */
async function mayBookServices(
  req: PayloadRequest,
  fields: ReservationFields,
  { resources }: Catalog,
): Promise<boolean> {
  if (!optionsOf(req).resourceOwnerMode?.ownedServices) return true
  const notOffered = [fields, ...(fields.items ?? [])].flatMap((entry) => {
    const service = readId(req, 'service', entry.service ?? fields.service)
    const isInherited = entry !== fields && sameValue(service, fields.service)
    const { services } = resources.get(readId(req, 'resource', entry.resource))!
    return isInherited || services.includes(service) ? [] : service
  })
  return ownsAll(req, 'services', notOffered)
}

/**
 * Whether an owner is booking a guest on their own resource, which they do as staff would. That
 * power ends with what is theirs, so a walk-in that names or takes anything else is refused.
 */
export async function isWalkIn(
  { actor, req }: Session,
  fields: ReservationFields,
  hold?: HoldRow,
): Promise<boolean> {
  if (!fields.guest || !isPublic(actor)) return false
  if (!(await ownsAll(req, 'resources', [fields.resource]))) return false

  const notYours = (field: string): Refusal =>
    forbidden(
      field,
      `A walk-in may name and take only what is yours. Check "${field}".`,
      'not_owner',
    )
  if (!isBlank(fields.customer) && !sameValue(fields.customer, customerIdOf(req))) {
    throw notYours('customer')
  }
  if (hold && !(await ownsAll(req, 'resources', resourcesOf(hold)))) throw notYours('holdToken')
  // The catalogue has the items' resources, and those that the services require.
  const catalog = await loadCatalogFor(req, fields)
  if (!(await ownsAll(req, 'resources', [...catalog.resources.keys()]))) throw notYours('resource')
  if (!(await mayBookServices(req, fields, catalog))) throw notYours('service')
  return true
}
