import type { CollectionAfterDeleteHook } from 'payload'

import { describeDeletion } from '../../../events/changes/describeChange.js'
import { storeEvent } from '../../../events/changes/storeEvents.js'
import { toEvent } from '../../../events/changes/toEvent.js'
import { optionsOf } from '../../../options/optionsOf.js'
import { toId } from '../../../store/schema/ids.js'
import { scopeOf } from '../../../store/transactions/scopeOf.js'
import { callOf } from '../Call.js'

export const noteDeletion: CollectionAfterDeleteHook = async ({ collection, id: given, req }) => {
  const id = toId(req.payload, collection.slug, given) ?? given
  const scope = await scopeOf(req)
  // Later writes in the same transaction may use the time that this one has freed.
  scope?.noteDeletion(collection.slug, id)

  const row = callOf(req)?.changes.get(id)?.previous
  if (!row) return
  await storeEvent(
    req,
    scope,
    toEvent(req, row, describeDeletion(row, optionsOf(req).statusMachine)),
  )
}
