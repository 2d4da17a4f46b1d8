import type { PayloadRequest } from 'payload'

import type { Actor } from '../../access/actorOf.js'
import type { Resource } from '../../engine/types.js'

import { mayAccess } from '../../access/mayAccess.js'
import { customerTenantsOf } from '../../access/tenants.js'
import { reaches } from '../../engine/reaches.js'
import { optionsOf } from '../../options/optionsOf.js'
import { say } from '../../translations/translate.js'
import { forbidden } from '../Refusal.js'

/** Staff and customers take time on their own tenant's resources. A guest has no tenant. */
export async function requireTenant(
  req: PayloadRequest,
  { kind }: Actor,
  { id, tenants }: Resource,
): Promise<void> {
  if (!tenants) return
  const isAllowed =
    kind === 'staff'
      ? await mayAccess(req, 'read', optionsOf(req).slugs.resources, id)
      : kind !== 'customer' || reaches(customerTenantsOf(req), tenants)
  if (!isAllowed) throw forbidden('resource', say(req, 'errorOtherTenant'), 'other_tenant')
}
