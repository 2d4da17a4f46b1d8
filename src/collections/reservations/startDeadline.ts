import type { FlattenedField, PayloadRequest, SanitizedCollectionConfig } from 'payload'

import type { Call } from './Call.js'

import { Deadline } from '../../store/transactions/Deadline.js'
import { abandonScope } from '../../store/transactions/openScope.js'
import { callOf } from './Call.js'

type Hook = (args: { req: PayloadRequest }) => unknown

const TIMED = Symbol.for('payload-plugin-reserve.timed')

const timed =
  (hook: Hook): Hook =>
  (args) => {
    const call = callOf(args.req)
    if (!call) return hook(args)
    call.deadline.assertNotPassed()
    // Many bookings may take longer than one, as long as they keep going.
    if (call.isBulk) call.deadline.restart()
    const result = hook(args)
    return typeof (result as PromiseLike<unknown> | undefined)?.then === 'function'
      ? call.deadline.race(result)
      : result
  }

const hooksIn = (fields: FlattenedField[]): (object | undefined)[] =>
  fields.flatMap((field) => [
    'hooks' in field ? field.hooks : undefined,
    ...('flattenedFields' in field ? hooksIn(field.flattenedFields) : []),
  ])

/** Payload's own routes can answer only once a hook returns, so each gives up with its call. */
function timeHooks(collection: SanitizedCollectionConfig & { [TIMED]?: true }): void {
  if (collection[TIMED]) return
  collection[TIMED] = true
  const { afterError, ...hooks } = collection.hooks
  for (const owner of [hooks, ...hooksIn(collection.flattenedFields)]) {
    for (const list of Object.values(owner ?? {}) as (Hook[] | undefined)[]) {
      list?.forEach((hook, index) => (list[index] = timed(hook)))
    }
  }
}

/** The call's `writeTimeoutSeconds`. Inside another change, it has what remains of that one's. */
export function startDeadline(
  { payload }: PayloadRequest,
  collection: SanitizedCollectionConfig,
  call: Pick<Call, 'joined' | 'opened'>,
): Deadline {
  timeHooks(collection)
  const { joined } = call
  if (joined?.deadline) return joined.deadline
  const deadline: Deadline = new Deadline(payload, async () => {
    const scope = joined ?? (await call.opened)?.scope
    if (!scope?.isOpen) return
    scope.deadline = deadline
    await abandonScope(payload.db, scope)
  })
  joined?.onEnd(() => deadline.clear())
  return deadline
}
