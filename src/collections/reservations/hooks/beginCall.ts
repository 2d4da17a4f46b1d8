import type { CollectionBeforeOperationHook, RequestContext } from 'payload'

import type { Save } from '../../../store/database/aroundWrites.js'
import type { ReservationFields, ReservationRow } from '../../../store/rows.js'
import type { Interceptor } from '../../../store/transactions/interceptWrites.js'
import type { ScopedRequest } from '../../../store/transactions/scopeOf.js'
import type { Call } from '../Call.js'

import { actorOf } from '../../../access/actorOf.js'
import { intentOf, withIntent } from '../../../booking/Intent.js'
import { resourcesFor } from '../../../booking/placement/resourcesFor.js'
import { isolate } from '../../../options/isolate.js'
import { admitBegun } from '../../../store/postgres/park.js'
import { hasReplicas } from '../../../store/postgres/replicas.js'
import { toId } from '../../../store/schema/ids.js'
import { INTERCEPTOR } from '../../../store/transactions/interceptWrites.js'
import { detach, SCOPE, scopeOf } from '../../../store/transactions/scopeOf.js'
import { CALL } from '../Call.js'
import { openTenantFields } from '../openTenantFields.js'
import { saveChange } from '../saveChange.js'
import { scopeFor } from '../scopeFor.js'
import { startDeadline } from '../startDeadline.js'
import { flagsOf } from './takeFlags.js'

type CallRequest = ScopedRequest & { [CALL]?: Call; [INTERCEPTOR]?: Interceptor }

/** A request of the call's own. Payload takes none for restoring a version, and keeps the shared one. */
function requestFor(shared: CallRequest, call: Call, context?: RequestContext): CallRequest {
  const own: (keyof CallRequest)[] = [CALL, INTERCEPTOR, SCOPE]
  const req = isolate<CallRequest>(
    withIntent(call.joined ? shared : detach(shared), undefined),
    ...own,
    ...(context ? (['context'] as const) : []),
  )
  if (context) req.context = context
  req[SCOPE] = call.joined
  return req
}

/** Sets up one write: its place in the queue, its time limit, and the state for the other hooks. */
export const beginCall: CollectionBeforeOperationHook = async ({
  args,
  collection,
  operation,
  req: shared,
}) => {
  const context = flagsOf(args)
  const saves = operation === 'create' || operation === 'update' || operation === 'restoreVersion'
  if (!saves && operation !== 'delete') return args

  openTenantFields(shared, collection.slug)
  const { db } = shared.payload
  const [intent, joined] = [intentOf(shared), await scopeOf(shared)]
  const sent = { ...('data' in args ? args.data : {}) } as ReservationFields
  const id = operation === 'update' && 'id' in args ? args.id : undefined
  if (joined && !joined.deadline)
    await admitBegun(db, joined, () => resourcesFor(detach(shared), sent, id))

  const call = {
    actor: intent?.actor ?? (await actorOf(shared, args.overrideAccess)),
    allowConfirmedOnCreate: Boolean(context?.allowConfirmedOnCreate),
    changes: new Map(),
    intent,
    isBulk: 'where' in args && !('id' in args && args.id),
    joined,
    overrideAccess: Boolean(args.overrideAccess),
    sent,
    skipReservationHooks: Boolean(context?.skipReservationHooks),
  } as Call
  call.deadline = startDeadline(shared, collection, call)

  const req: CallRequest =
    operation === 'restoreVersion' ? shared : requestFor(shared, call, context)
  req[CALL] = call
  req[INTERCEPTOR] = ({ collection: slug, data, id }, save) => {
    const key = id === undefined ? undefined : toId(req.payload, slug, id)
    const change = slug === collection.slug ? call.changes.get(key) : undefined
    if (!change || change.stored) return save()
    return call.deadline.race(saveChange(req, { call, change }, data, save as Save<ReservationRow>))
  }
  // Payload reads the document that it is about to change, which a replica may not have yet.
  if (saves && hasReplicas(db)) await scopeFor(req, call)
  return { ...args, req }
}
