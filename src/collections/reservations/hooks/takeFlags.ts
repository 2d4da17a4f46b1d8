import type { CollectionBeforeOperationHook, RequestContext } from 'payload'

import { setImmediate } from 'node:timers/promises'

const FLAGS = Symbol.for('payload-plugin-reserve.flags')

/** The context of a call that was given one of the flags. */
export const flagsOf = (args: object): RequestContext | undefined =>
  (args as { [FLAGS]?: RequestContext })[FLAGS]

/**
 * Payload leaves a call's `context` on a shared request, where these two flags would apply to every
 * later call. They are taken off it, and kept in a context that nested calls do not copy.
 */
export const takeFlags: CollectionBeforeOperationHook = async ({ args, req }) => {
  const { allowConfirmedOnCreate, skipReservationHooks, ...others } = req.context
  if (!allowConfirmedOnCreate && !skipReservationHooks) return args
  // Calls that were started side by side on this request read their flags first.
  await setImmediate()
  req.context = { ...others }
  const context = Object.defineProperties(others, {
    allowConfirmedOnCreate: { value: allowConfirmedOnCreate, writable: true },
    skipReservationHooks: { value: skipReservationHooks, writable: true },
  })
  return { ...args, [FLAGS]: context }
}
