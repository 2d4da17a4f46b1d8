import type { CollectionBeforeChangeHook, Field } from 'payload'

import type { Options } from '../../options/types.js'

import { isStaff } from '../../access/isStaff.js'
import { ownerAccountOf, ownsAll } from '../../access/owners.js'
import { invalid } from '../../booking/Refusal.js'
import { optionsOf } from '../../options/optionsOf.js'
import { label, say } from '../../translations/translate.js'
import { inSidebar, optionalInTypes } from './basicFields.js'

/** In `resourceOwnerMode`, whose document it is. Only staff may name someone else. */
export function ownedByFields({ resourceOwnerMode }: Options): Field[] {
  if (!resourceOwnerMode) return []
  return [
    {
      name: resourceOwnerMode.ownerField,
      type: 'relationship',
      access: { create: isStaff, update: isStaff },
      admin: inSidebar,
      defaultValue: ({ req }) => ownerAccountOf(req),
      label: label('fieldOwner'),
      relationTo: resourceOwnerMode.ownerCollection,
      required: true,
      ...optionalInTypes,
    },
  ]
}

/** Keeps an owner from pointing the field at what is someone else's. */
export const requireOwn =
  (
    field: string,
    name: 'resources' | 'services',
    { required = false } = {},
  ): CollectionBeforeChangeHook =>
  async ({ data, originalDoc, req }) => {
    const isOwned = name === 'resources' || optionsOf(req).resourceOwnerMode?.ownedServices
    if (!isOwned || ownerAccountOf(req) === undefined || (await isStaff({ req }))) return
    const listOf = (doc?: Record<string, unknown>): unknown[] => [doc?.[field] ?? []].flat()
    // What staff have put there may stay.
    const added = listOf(data).filter(
      (id) => !listOf(originalDoc as Record<string, unknown>).includes(id),
    )
    if ((required && listOf(data).length === 0) || !(await ownsAll(req, name, added))) {
      throw invalid(field, say(req, 'errorNotYours'), 'not_owner')
    }
  }
