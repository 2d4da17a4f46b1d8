import type { Field, Payload, PayloadRequest } from 'payload'

import type { Quote } from '../../engine/prices.js'
import type { CollectionName } from '../../options/collectionNames.js'
import type { ReservationFields } from '../rows.js'

import { optionsOf } from '../../options/optionsOf.js'

// An app may have given a collection a field under a name that the plugin has taken since. That
// field stays the app's: the plugin leaves its own out, and neither reads nor writes it.

const ADDED = 'payloadPluginReserveAdded'

/** Marks a field that came after the first release. */
export const added = <T extends Field>(field: T): T => ({
  ...field,
  custom: { ...field.custom, [ADDED]: true },
})

export const isAdded = (field: { custom?: Record<string, unknown> }): boolean =>
  Boolean(field.custom?.[ADDED])

const addedNames = new WeakMap<object, Set<string>>()

/** Those of the names that are the plugin's fields in this app. */
export function addedFields(
  { payload }: { payload: Payload },
  collection: CollectionName,
  ...names: string[]
): string[] {
  const fields =
    payload.collections[optionsOf({ payload }).slugs[collection]]!.config.flattenedFields
  if (!addedNames.has(fields))
    addedNames.set(fields, new Set(fields.filter(isAdded).map(({ name }) => name)))
  return names.filter((name) => addedNames.get(fields)!.has(name))
}

/** A reservation's text in such a field, unless the field is the app's. */
export const addedValue = (
  req: PayloadRequest,
  row: ReservationFields,
  name: 'bookerLocale' | 'bookingCode' | 'seriesId',
): string | undefined =>
  (addedFields(req, 'reservations', name).length > 0 && row[name]) || undefined

/** A reservation's price, unless prices are off or the field is the app's. */
export const quoteIn = (req: PayloadRequest, row?: ReservationFields): Quote | undefined =>
  (addedFields(req, 'reservations', 'quote').length > 0 && row?.quote) || undefined
