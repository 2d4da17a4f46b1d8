import type { PayloadRequest } from 'payload'

import { z } from 'zod'

import type { Zone } from '../../engine/time/Zone.js'
import type { Session } from '../Session.js'

import { selectedTenantOf } from '../../access/tenants.js'
import { optionsOf } from '../../options/optionsOf.js'
import { loadTenantZones } from '../../store/schema/tenants.js'
import { requireResource } from '../callers/requireResource.js'
import { id, optional, parse } from '../input/schemas.js'
import { unauthenticated } from '../Refusal.js'

export const timezoneSchema = z.object({ resource: optional(id) })

/** The selected tenant's zone, else the plugin's. */
export async function businessZone(req: PayloadRequest): Promise<Zone> {
  const tenant = await selectedTenantOf(req)
  return (
    (tenant !== undefined && (await loadTenantZones(req, [tenant])).get(tenant)) ||
    optionsOf(req).zone
  )
}

/** The zone in which staff enter times: the resource's if one is named, else the business's. */
export async function effectiveTimezone(
  session: Session,
  input: unknown,
): Promise<{ timeZone: string }> {
  if (!session.req.user) throw unauthenticated('Sign in first.')
  const { resource } = parse(timezoneSchema, input)
  const zone =
    resource === undefined
      ? await businessZone(session.req)
      : (await requireResource(session, resource)).zone
  return { timeZone: zone.name }
}
