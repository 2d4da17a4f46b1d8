import type { CollectionBeforeOperationHook, PayloadRequest, RequestContext } from 'payload'

import { setImmediate } from 'node:timers/promises'
import { isolateObjectProperty } from 'payload'

import type { ReservationRow } from '../../../store/rows.js'
import type { Interceptor } from '../../../store/transactions/interceptWrites.js'
import type { Call } from '../Call.js'

import { actorOf } from '../../../access/actorOf.js'
import { intentOf, withIntent } from '../../../booking/Intent.js'
import { toId } from '../../../store/ids.js'
import { INTERCEPTOR } from '../../../store/transactions/interceptWrites.js'
import { detach, scopeOf } from '../../../store/transactions/scopeOf.js'
import { CALL } from '../Call.js'
import { openTenantFields } from '../openTenantFields.js'
import { saveChange } from '../saveChange.js'

type CallRequest = PayloadRequest & { [CALL]?: Call; [INTERCEPTOR]?: Interceptor }

/**
 * Payload leaves a call's `context` on a shared request, where these two flags would apply to every
 * later call. They are taken off it, and returned in a context that nested calls do not copy.
 */
async function takeFlags(req: PayloadRequest): Promise<RequestContext | undefined> {
  const { allowConfirmedOnCreate, skipReservationHooks, ...others } = req.context
  if (!allowConfirmedOnCreate && !skipReservationHooks) return undefined

  // Calls that were started side by side on this request read their flags first.
  await setImmediate()
  req.context = { ...others }
  return Object.defineProperties(others, {
    allowConfirmedOnCreate: { value: allowConfirmedOnCreate, writable: true },
    skipReservationHooks: { value: skipReservationHooks, writable: true },
  })
}

/** Gives each write a request of its own, which carries its state through the other hooks. */
export const beginCall: CollectionBeforeOperationHook = async ({
  args,
  collection,
  operation,
  req: shared,
}) => {
  const context = await takeFlags(shared)
  const saves = operation === 'create' || operation === 'update' || operation === 'restoreVersion'
  if (!saves && operation !== 'delete') return args

  openTenantFields(shared, collection.slug)
  const intent = intentOf(shared)
  const joined = await scopeOf(shared)
  const call: Call = {
    actor: intent?.actor ?? (await actorOf(shared, args.overrideAccess)),
    allowConfirmedOnCreate: Boolean(context?.allowConfirmedOnCreate),
    changes: new Map(),
    intent,
    joined,
    overrideAccess: Boolean(args.overrideAccess),
    sent: { ...('data' in args ? args.data : {}) },
    skipReservationHooks: Boolean(context?.skipReservationHooks),
  }

  const own: (keyof CallRequest)[] = [CALL, INTERCEPTOR, ...(context ? (['context'] as const) : [])]
  const req = isolateObjectProperty<CallRequest>(
    withIntent(joined ? shared : detach(shared), undefined),
    own,
  )
  if (context) req.context = context
  req[CALL] = call
  req[INTERCEPTOR] = ({ collection: slug, data, id }, save) => {
    const key = id === undefined ? undefined : toId(req.payload, slug, id)
    const change = slug === collection.slug ? call.changes.get(key) : undefined
    if (!change || change.stored) return save()
    return saveChange(req, { call, change }, data, save as () => Promise<ReservationRow>)
  }
  return { ...args, req }
}
