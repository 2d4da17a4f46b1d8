import { z } from 'zod'

import type { Session } from '../Session.js'

import { optionsOf } from '../../options/optionsOf.js'
import { loadResource } from '../../store/catalog/loadResource.js'
import { readId } from '../input/readValues.js'
import { id, optional, parse } from '../input/schemas.js'
import { requireStaff } from '../Session.js'

export const timezoneSchema = z.object({ resource: optional(id) })

/** The zone in which staff enter times: the resource's if one is named, else the business's. */
export async function effectiveTimezone(
  session: Session,
  input: unknown,
): Promise<{ timeZone: string }> {
  requireStaff(session)
  const { req } = session
  const { resource } = parse(timezoneSchema, input)
  const found =
    resource === undefined ? undefined : await loadResource(req, readId(req, 'resource', resource))
  return { timeZone: (found ?? optionsOf(req)).zone.name }
}
