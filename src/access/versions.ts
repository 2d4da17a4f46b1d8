import type { Access, CollectionBeforeOperationHook, Where } from 'payload'

import { appendVersionToQueryKey, combineQueries, executeAccess } from 'payload'

import { isStaff } from './isStaff.js'
import { signedIn } from './rules.js'

/** A document's history is for its editors, as far as they may read the document. */
export const readVersions =
  (isEditor: Access, read: Access = signedIn): Access =>
  async ({ req }) => {
    const and: Where[] = []
    for (const rule of [isEditor, read]) {
      const result = await rule({ req })
      if (!result) return false
      if (result !== true) and.push(appendVersionToQueryKey(result))
    }
    return and.length === 0 || { and }
  }

/** Payload asks only for `update`, which would let a customer undo what staff have changed. */
export const guardRestore: CollectionBeforeOperationHook = async (call) => {
  const { collection, operation, overrideAccess, req } = call
  if (operation === 'restoreVersion' && !overrideAccess)
    await executeAccess({ req }, collection.access.readVersions)
}

/** Payload gives drafts to whoever may read. This keeps them for staff. */
export const withoutDrafts =
  (read: Access = signedIn): Access =>
  async (args) => {
    const result = await read(args)
    if (!result || (await isStaff(args))) return result
    return combineQueries({ _status: { not_equals: 'draft' } }, result)
  }
