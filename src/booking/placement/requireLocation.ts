import type { PayloadRequest } from 'payload'

import type { Id } from '../../engine/types.js'

import { isAt } from '../../engine/isAt.js'
import { optionsOf } from '../../options/optionsOf.js'
import { loadResource } from '../../store/catalog/loadResource.js'
import { findRows } from '../../store/reading/findRows.js'
import { say } from '../../translations/translate.js'
import { readId } from '../input/readValues.js'
import { conflict, notFound } from '../Refusal.js'

/** For when nothing is found at a location: says so if that is because there is none such. */
export async function requireLocation(req: PayloadRequest, given: Id | undefined): Promise<void> {
  if (given === undefined || String(given).toLowerCase() === 'primary') return
  const where = { id: { equals: readId(req, 'location', given) } }
  const found = await findRows(req, optionsOf(req).slugs.locations, { select: {}, where })
  if (found.length === 0) throw notFound('location', 'location')
}

/** A resource that is named must be at the location that is named. */
export async function requireResourceAt(
  req: PayloadRequest,
  given: unknown,
  location: Id | undefined,
): Promise<void> {
  if (location === undefined) return
  const resource = await loadResource(req, readId(req, 'resource', given))
  if (!resource || isAt(resource, location)) return
  await requireLocation(req, location)
  throw conflict('location', say(req, 'errorOtherLocation'), 'other_location')
}
