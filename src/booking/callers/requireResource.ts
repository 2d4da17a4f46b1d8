import type { Resource } from '../../engine/types.js'
import type { Session } from '../Session.js'

import { mayAccess } from '../../access/mayAccess.js'
import { optionsOf } from '../../options/optionsOf.js'
import { loadResource } from '../../store/catalog/loadResource.js'
import { readId } from '../input/readValues.js'
import { notFound } from '../Refusal.js'
import { requireStaffOrOwner } from '../Session.js'

/** A resource for staff or its owner to work on. Another tenant's or owner's does not exist to them. */
export async function requireResource(
  session: Session,
  given: unknown,
  field = 'resource',
): Promise<Resource> {
  requireStaffOrOwner(session)
  const { actor, overrideAccess, req } = session
  const id = readId(req, 'resource', given, field)
  // The host may let anyone read resources, so an owner is known by being allowed to change it.
  const operation = actor.kind === 'staff' ? 'read' : 'update'
  const isAllowed =
    overrideAccess || (await mayAccess(req, operation, optionsOf(req).slugs.resources, id))
  const resource = isAllowed ? await loadResource(req, id) : undefined
  if (!resource) throw notFound(field, 'resource')
  return resource
}
